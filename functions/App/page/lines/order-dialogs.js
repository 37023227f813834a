// Adds, changes and cancels the orders of a running line.
import { orderForm } from '../forms/order-form.js';
import { ask } from '../shell/api.js';
import { instantOf, MINUTE } from '../shell/clock.js';
import { openDialog } from '../shell/dialog.js';
import { bullets, fill, html, remark } from '../shell/dom.js';
import { count, listed, signed, span, when } from '../shell/figures.js';
import { reworded } from '../shell/words.js';

/** @typedef {import('./running-line.js').RunningLine} RunningLine */

/**
 * Time has passed since the plan was published, so more may be frozen than it says.
 *
 * @param {RunningLine} line
 * @param {string} id
 */
function isFrozen({ plan, status, now }, id) {
  const start = plan.result.tasks.find(task => task.type === 'job' && task.job === id)?.startsAt ?? '';
  return Boolean(plan.frozen?.includes(id)) || Date.parse(start) < now + status.freezeMinutes * MINUTE;
}

/**
 * An event's minutes count from the line's first start and a plan's from its own, so times go as date-times.
 *
 * @param {Instance} instance
 * @param {JsonObject} job
 */
function dated(instance, job) {
  const times = ['release', 'due', 'latestEnd', 'fixedStart'].filter(name => typeof job[name] === 'number');
  return { ...job, ...Object.fromEntries(times.map(name => [name, new Date(instantOf(instance, job[name])).toISOString()])) };
}

/**
 * @param {RunningLine} line
 * @param {JsonObject} job
 * @returns {Promise<Quote & {warnings?: string[]}>}
 */
const quote = (line, job) => ask('POST', `${line.path}/quote?time=${new Date(line.now).toISOString()}`, job);

/** @param {RunningLine} line */
export function addOrder(line) {
  const answer = html('div', { role: 'status' });
  const form = orderForm(line.instance);
  form.element.addEventListener('input', () => fill(answer));
  // A quote refuses a faulty order at once, where an event would only be set aside later.
  const checked = () => {
    const job = form.job();
    if (line.plan.result.sequence.includes(String(job.id)))
      throw new Error(`The line has an order ${job.id} already. Give the new one another name.`);
    return quote(line, job);
  };
  openDialog('New order', [form.element, answer], {
    async 'Ask for a quote'() {
      const offer = await checked();
      fill(answer, bullets([...describe(offer), ...(offer.warnings ?? []).map(reworded)]));
      return false;
    },
    'Add the order': () => checked().then(() => line.tell('order.added', form.job())),
  });
}

/**
 * @param {RunningLine} line
 * @param {string} id
 */
export function changeOrder(line, id) {
  const { instance } = line;
  const form = orderForm(
    instance,
    instance.jobs.find(job => String(job.id) === id),
  );
  const force = isFrozen(line, id);
  const note = 'This order is frozen, so the floor may have prepared for it. Once it runs, only its duration can change.';
  openDialog(`Order ${id}`, [force && bullets([note]), form.element], {
    [force ? 'Change it all the same' : 'Change it']: () => line.tell('order.changed', dated(instance, form.job()), { force }),
  });
}

/**
 * @param {RunningLine} line
 * @param {string} id
 */
export function cancelOrder(line, id) {
  const force = isFrozen(line, id);
  const note = force
    ? bullets(['This order is frozen, so the floor may have prepared for it.'])
    : remark('It leaves the plan. You can undo that under “What the line was told”.');
  openDialog(`Cancel order ${id}?`, [note], {
    [force ? 'Cancel it all the same' : 'Cancel it']: () => line.tell('order.cancelled', { id }, { force }),
  });
}

/** @param {Quote} quote */
function describe({ job, line, place, after, end, endsAt, minutesLate, cost, delayed }) {
  const late = delayed.filter(each => each.minutesLate > 0).map(each => each.job);
  return [
    `${job} would be ready ${when(endsAt, end)}${minutesLate > 0 ? `, ${span(minutesLate)} late` : ''}.`,
    `It would run at place ${place}${line ? ` on ${line}` : ''}${after ? `, after ${after}` : ''}. End of the plan: ${signed(cost.makespan, span)}.`,
    `${count(delayed.length, 'order')} would end later.`,
    ...(late.length > 0 ? [`Of these, ${late.length} would be late: ${listed(late)}.`] : []),
  ];
}
