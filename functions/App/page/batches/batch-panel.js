// One batch: what it has spent of its budget, and on what.
import { isOpen } from '../plan/solving.js';
import { tile } from '../plan/tiles.js';
import { send } from '../shell/api.js';
import { box, bullets, button, card, download, html, scroll, table } from '../shell/dom.js';
import { capital, number, percent } from '../shell/figures.js';

/** @param {number} usd */
const dollars = usd => `$${usd.toLocaleString('en', { maximumSignificantDigits: 3 })}`;

/**
 * Spend in the unit that the budget names.
 *
 * @param {Batch} batch
 */
export function spendOf({ budget, usd, coreSeconds }) {
  return budget.usd === undefined
    ? {
        share: coreSeconds / (budget.coreSeconds ?? 1),
        spent: number(coreSeconds, 1),
        budget: `${number(budget.coreSeconds ?? 0)} core-seconds`,
      }
    : { share: usd / budget.usd, spent: dollars(usd), budget: dollars(budget.usd) };
}

/**
 * @param {string} label
 * @param {string} path
 * @param {string} name
 * @param {string} [look]
 */
const downloadButton = (label, path, name, look) =>
  button(label, async () => download(await (await send('GET', path)).blob(), name), { class: look });

/** @param {Batch} batch */
export function batchPanel(batch) {
  const [{ spent, budget, share }, runs] = [spendOf(batch), batch.runs ?? []];
  return box(
    'stack',
    box(
      'row',
      html('h2', { class: 'title' }, batch.name ?? batch.id),
      html('span', { class: 'muted' }, batch.status),
      box('grow'),
      batch.summary && downloadButton('Download summary', `batches/${batch.id}/summary`, 'summary.csv'),
      isOpen(batch) && button('Stop the batch', () => send('DELETE', `batches/${batch.id}`)),
    ),
    bullets(batch.error ? [batch.error.message] : [], 'alert'),
    box(
      'tiles',
      tile('Spent', spent, `of ${budget}: ${percent(share)}`),
      batch.budget.usd === undefined
        ? tile('Estimated cost', dollars(batch.usd), 'of compute only')
        : tile('Core-seconds', number(batch.coreSeconds, 1), 'the spend is an estimate of compute only'),
      tile('Scheduled', number(batch.scheduled), `of ${number(batch.instances)}, ${number(batch.failed)} failed`),
      tile('Proven optimal', number(batch.proven), `of ${number(batch.instances)}`),
    ),
    bullets(
      runs.flatMap(run => (run.error ? `${run.source}: ${run.error.message}` : [])),
      'alert',
    ),
    bullets(runs.flatMap(run => run.notes ?? [])),
    card(
      'Runs',
      scroll(
        'Plans of the batch',
        table(
          ['Plan', 'Status', 'Orders', 'Cost', 'Left to gain, at most', 'Core-seconds', 'Spent', ''],
          runs.map(run => [
            run.name ?? run.source,
            capital(run.status) + (run.stoppedBy ? ` (${run.stoppedBy})` : ''),
            number(run.jobs ?? 0),
            run.objective !== undefined && number(run.objective),
            run.gap !== undefined && percent(run.gap),
            number(run.coreSeconds, 1),
            dollars(run.usd),
            run.objective !== undefined &&
              downloadButton('Excel', `runs/${run.id}/result?format=xlsx`, `${run.name ?? run.id} plan.xlsx`, 'link'),
          ]),
          ['', '', ...Array(6).fill('number')],
        ),
      ),
    ),
  );
}
