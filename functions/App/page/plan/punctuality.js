// What it would cost to have a late order on time: its due date becomes a hard rule, and the plan is searched again.
import { changeOrder } from '../orders/order-dialog.js';
import { Refusal } from '../shell/api.js';
import { box, bullets, button, fill, html, remark } from '../shell/dom.js';
import { reasons } from '../shell/notice.js';
import { differences } from './measures.js';
import { pinned } from './sequences.js';
import { followRun, startRun } from './solving.js';

const SECONDS = '5';

/**
 * @param {import('./desk.js').Desk} desk
 * @param {string} id
 * @param {HTMLElement} answer
 */
export async function pricePunctuality(desk, id, answer) {
  const { sources, plan } = desk.state;
  if (!plan || desk.isPlanStale) throw new Error('The orders or the set-up have changed. Solve again first.');
  const isWanted = () => desk.state.plan?.result === plan.result && desk.state.sources === sources;
  fill(answer, remark(`Looking for a plan with ${id} on time…`));
  try {
    const input = await changeOrder(sources, id, { latestEnd: plan.instance.jobs.find(job => String(job.id) === id)?.due });
    const { instance = plan.instance } = input.reading;
    const { id: runId } = await startRun(pinned(instance, plan.pins), SECONDS, plan.runId);
    const result = await followRun(runId);
    const use = () => isWanted() && desk.propose({ instance, result, runId, pins: plan.pins }, input);
    const heading = `${id} can be on time. The best such plan found, against the one shown:`;
    fill(
      answer,
      isWanted() &&
        box(
          'stack',
          html('h3', {}, heading),
          bullets(differences(plan.result, result)),
          box('row', button('Use that plan', use, { class: 'primary' })),
        ),
    );
  } catch (failure) {
    const verdict =
      failure instanceof Refusal && failure.noneExists
        ? `No plan has ${id} on time.`
        : `No plan was found that has ${id} on time.`;
    fill(answer, isWanted() && bullets([verdict, ...reasons(failure)], 'alert'));
  }
}
