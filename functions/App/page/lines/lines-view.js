// The running lines, and the way to start one.
import { addressOf } from '../shell/address.js';
import { ask } from '../shell/api.js';
import { box, button, card, fill, html, remark, table } from '../shell/dom.js';
import { number } from '../shell/figures.js';
import { poll, turns } from '../shell/pacing.js';
import { linePanel } from './line-panel.js';
import { RunningLine } from './running-line.js';
import { startLineDialog } from './start-dialog.js';

/**
 * @param {import('../plan/desk.js').Desk} desk
 * @returns {View}
 */
export function linesView(desk) {
  const [element, nextVisit] = [box('stack'), turns()];

  /** @param {LineStatus[]} lines */
  function overview(lines) {
    const rows = lines.map(each => [
      html('a', { href: addressOf('lines', each.line) }, each.line),
      each.name,
      each.lines?.join(', '),
      number(each.jobs),
      number(each.version),
    ]);
    const starter = button('Start from the shown plan…', () => startLineDialog(desk), { class: 'primary' });
    return [
      box(
        'row',
        remark('A running line keeps its plan up to date as orders change and the floor reports.'),
        box('grow'),
        starter,
      ),
      card(
        'Running lines',
        rows.length > 0
          ? table(['Name', 'Plan', 'Lines', 'Orders', 'Version'], rows, ['', '', '', 'number', 'number'])
          : remark('No line is running yet.'),
      ),
    ];
  }

  /** @param {string} [name] */
  async function enter(name) {
    const isLatest = nextVisit();
    fill(element, remark('Loading…'));
    if (!name) {
      /** @type {{lines: LineStatus[]}} */
      const { lines } = await ask('GET', 'lines');
      return void (isLatest() && fill(element, ...overview(lines)));
    }
    const line = await RunningLine.open(name);
    if (!isLatest()) return;
    fill(element, linePanel(line));
    await poll(1.5, async () => {
      if (!isLatest() || !element.isConnected) return false;
      if (!document.hidden) await line.refresh();
      return true;
    });
  }

  return { element, enter };
}
