// All saved plans and set-ups.
import { KINDS } from '../forms/kinds.js';
import { addressOf } from '../shell/address.js';
import { openDialog } from '../shell/dialog.js';
import { box, button, card, fill, html, remark, scroll, table } from '../shell/dom.js';
import { moment, number, stamp } from '../shell/figures.js';
import { listSaved, remove } from './store.js';

/** @returns {View} */
export function savedView() {
  const element = box('stack');

  /**
   * @param {SavedFolder} folder
   * @param {SavedEntry} entry
   */
  function deleter(folder, entry) {
    const ask = () =>
      openDialog(`Delete “${entry.name}”?`, [remark('It is deleted for everybody, and cannot be brought back.')], {
        Delete: () => remove(folder, entry).finally(enter),
      });
    return button('Delete', ask, { class: 'link', 'aria-label': `Delete ${entry.name}` });
  }

  async function enter() {
    const { plans, setups } = await listSaved();
    const planRows = plans.map(entry => [
      html('a', { href: addressOf('plan', entry.name) }, entry.name),
      entry.start && moment(entry.start),
      ...[entry.lines, entry.jobs, entry.lateJobs].map(amount => number(amount ?? 0)),
      stamp(entry.savedAt),
      deleter('plans', entry),
    ]);
    const setupRows = setups.map(entry => [
      html('a', { href: addressOf('setup', entry.name) }, entry.name),
      KINDS[entry.kind]?.label,
      number(entry.lines),
      stamp(entry.savedAt),
      deleter('setups', entry),
    ]);
    fill(
      element,
      card(
        'Plans',
        plans.length > 0
          ? scroll(
              'Saved plans',
              table(['Name', 'Starts', 'Lines', 'Orders', 'Late orders', 'Saved', ''], planRows, [
                '',
                '',
                ...Array(5).fill('number'),
              ]),
            )
          : remark('No plan is saved yet. Make one under Plan, and choose Save plan.'),
      ),
      card(
        'Set-ups',
        setups.length > 0
          ? scroll(
              'Saved set-ups',
              table(['Name', 'Kind of line', 'Lines', 'Saved', ''], setupRows, ['', '', ...Array(3).fill('number')]),
            )
          : remark('No set-up is saved yet. With one, the next plan needs only its order list.'),
      ),
    );
  }

  return { element, enter };
}
