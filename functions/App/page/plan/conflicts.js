// Why there is no plan: the hard rules that cannot all be kept, and their orders.
import { hardRulesOf } from '../orders/job-table.js';
import { editOrder } from '../orders/order-dialog.js';
import { box, button, card, html, remark, table } from '../shell/dom.js';
import { span } from '../shell/figures.js';
import { reworded } from '../shell/words.js';

/**
 * @param {import('./desk.js').Desk} desk
 * @param {Instance} instance
 * @param {import('../shell/api.js').Refusal} refusal
 */
export function conflictsCard(desk, instance, { conflicts = [], noneExists }) {
  /** @param {string} id */
  function order(id) {
    const job = instance.jobs.find(each => String(each.id) === id);
    return box(
      '',
      button(id, () => editOrder(desk, id), { class: 'link' }),
      ' ',
      job && html('span', { class: 'muted' }, hardRulesOf(instance, job)),
    );
  }
  const element = card(
    noneExists ? 'No plan can keep all hard rules' : 'No plan was found that keeps all hard rules',
    remark(
      `${noneExists ? 'That is proven.' : 'A longer search may still find one.'} Choose an order to ease its rules, or add overtime under Set-up.`,
    ),
    table(
      ['Orders', 'The nearest plan', 'Missed by'],
      conflicts.map(({ jobs, minutes, message }) => [
        box('', ...jobs.map(order)),
        reworded(message),
        minutes !== undefined && span(minutes),
      ]),
      ['', '', 'number'],
    ),
  );
  element.classList.add('conflicts');
  return element;
}
