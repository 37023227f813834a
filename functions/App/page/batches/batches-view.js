// The latest batches, each with its spend against its budget.
import { addressOf } from '../shell/address.js';
import { ask } from '../shell/api.js';
import { box, button, card, fill, html, remark, table } from '../shell/dom.js';
import { capital, number, stamp } from '../shell/figures.js';
import { poll, turns } from '../shell/pacing.js';
import { batchDialog } from './batch-dialog.js';
import { batchPanel, spendOf } from './batch-panel.js';

/**
 * @param {import('../plan/desk.js').Desk} desk
 * @returns {View}
 */
export function batchesView(desk) {
  let drawn = '';
  const [element, nextVisit] = [box('stack'), turns()];

  /** @param {Batch} batch */
  function row(batch) {
    const { share, spent, budget } = spendOf(batch);
    return [
      html('a', { href: addressOf('batches', batch.id) }, batch.name ?? batch.id),
      stamp(batch.createdAt),
      capital(batch.status),
      `${number(batch.scheduled)} of ${number(batch.instances)}`,
      box('', html('meter', { value: share, 'aria-label': 'Share of the budget spent' }), `${spent} of ${budget}`),
    ];
  }

  /** @param {string} [chosen] */
  function watch(chosen) {
    const isLatest = nextVisit();
    poll(2, async () => {
      if (!isLatest() || !element.isConnected) return false;
      if (document.hidden) return true;
      /** @type {{batches: Batch[]}} */
      const { batches } = await ask('GET', 'batches');
      const id = chosen ?? batches.at(0)?.id;
      /** @type {Batch | undefined} */
      const batch = id ? await ask('GET', `batches/${encodeURIComponent(id)}`) : undefined;
      const state = JSON.stringify([batches, batch]);
      if (!isLatest() || state === drawn) return true;
      drawn = state;
      fill(
        element,
        batch && batchPanel(batch),
        card(
          'Batches',
          batch
            ? table(['Batch', 'Started', 'Status', 'Scheduled', 'Spend against budget'], batches.map(row))
            : remark('No batch yet.'),
        ),
      );
      return true;
    });
  }

  const starter = button('Start a batch', () => batchDialog(desk), { class: 'primary' });
  return {
    element: box('stack', box('row', remark('A batch solves many plans within one budget.'), box('grow'), starter), element),
    enter: watch,
  };
}
