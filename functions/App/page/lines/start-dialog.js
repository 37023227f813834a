// Makes the shown plan a running line.
import { amount, fieldsOf } from '../forms/fields.js';
import { setupOf } from '../orders/sources.js';
import { pinned, sequencesOf } from '../plan/sequences.js';
import { followRun, startRun } from '../plan/solving.js';
import { go } from '../shell/address.js';
import { ask, send } from '../shell/api.js';
import { DAY, instantOf } from '../shell/clock.js';
import { openDialog } from '../shell/dialog.js';
import { box, checkbox, fill, remark } from '../shell/dom.js';

const FREEZE_MINUTES = 60;

/** @param {string} text */
const lineName = text => (text.match(/[\p{L}\p{Nd}][\p{L}\p{Nd}_-]*/gu) ?? []).join('-').slice(0, 64);

/**
 * A line starts from a run. A plan that was moved or saved gets one in which every order is pinned.
 *
 * @param {Plan} plan
 */
async function runOf({ instance, result, runId }) {
  /** @type {Run | undefined} */
  const own = runId ? await ask('GET', `runs/${runId}`).catch(() => undefined) : undefined;
  if (own?.objective === result.objective && own.status === 'completed') return own.id;
  const { id } = await startRun(pinned(instance, sequencesOf(result)), '2');
  await followRun(id);
  return id;
}

/** @param {import('../plan/desk.js').Desk} desk */
export function startLineDialog(desk) {
  const { sources, reading, plan } = desk.state;
  if (!plan) throw new Error('Make or open a plan under Plan first.');
  const { instance } = plan;
  if (!instance.start) throw new Error('A running line needs a start. Give one under Orders, and solve again.');
  const isToday = Math.abs(instantOf(instance, 0) - Date.now()) < 7 * DAY;
  /** @type {JsonObject} */
  const given = { name: lineName(desk.saved.setups?.name ?? instance.name ?? ''), clock: isToday ? 'wall' : 'events' };
  const clash = box('');
  let replaced = '';
  /** @type {Field[]} */
  const fields = [
    { path: 'name', label: 'Name of the line' },
    {
      path: 'clock',
      label: 'Its time follows',
      choices: [
        ['wall', 'the clock'],
        ['events', 'reports, as a trial'],
      ],
    },
    { path: 'reports', label: 'An order has run', choices: [['optional', 'as planned']], unset: 'once reported' },
    amount('freeze', 'Frozen ahead, min', String(FREEZE_MINUTES)),
  ];
  const about =
    'The plan stands as shown. From then on it follows what the floor reports, and orders that are about to start keep their places.';
  openDialog('Run this plan', [remark(about), fieldsOf(given, fields), clash], {
    async 'Start the line'() {
      const name = lineName(String(given.name ?? ''));
      if (!name) throw new Error('Give the line a name.');
      /** @type {{lines: LineStatus[]}} */
      const { lines } = await ask('GET', 'lines');
      if (name !== replaced && lines.some(each => each.line === name)) {
        fill(
          clash,
          checkbox(`Replace ${name}, with its orders and its record`, false, replaces => (replaced = replaces ? name : '')),
        );
        throw new Error(`There is a line ${name} already. Give this one another name.`);
      }
      const { columns, orderList } = setupOf(sources, reading);
      const query = `clock=${given.clock}&reports=${given.reports ?? 'required'}&freezeMinutes=${given.freeze ?? FREEZE_MINUTES}&seconds=10`;
      await send('PUT', `lines/${encodeURIComponent(name)}?start-from=${await runOf(plan)}&${query}`, {
        ...instance,
        columns,
        orderList,
      });
      go('lines', name);
    },
  });
}
