// What has happened on a line, what it was told, and what it has set aside.
import { MINUTE } from '../shell/clock.js';
import { box, button, card, html, remark, scroll, table } from '../shell/dom.js';
import { signed, span } from '../shell/figures.js';
import { reworded } from '../shell/words.js';

/** @typedef {import('./running-line.js').RunningLine} RunningLine */

/** @type {Record<string, string>} */
const EVENTS = {
  'order.added': 'Order added',
  'order.changed': 'Order changed',
  'order.cancelled': 'Order cancelled',
  'job.started': 'Started',
  'job.finished': 'Finished',
  'line.delayed': 'Delay',
  'downtime.added': 'Downtime',
  'downtime.removed': 'Downtime ended',
  'overtime.added': 'Overtime',
  'overtime.removed': 'Overtime called off',
};

/** @param {string} type */
const eventName = type => EVENTS[type.replace(/^lineup\./, '')] ?? (type.includes('rule') ? 'Set-up changed' : 'New order list');

/** @param {RunningLine} line */
export function plannedAgainstActual(line) {
  /**
   * @param {string} planned
   * @param {string} actual
   * @param {boolean} isReported
   * @param {string} otherwise
   */
  const pair = (planned, actual, isReported, otherwise) => {
    const minutes = Math.round((Date.parse(actual) - Date.parse(planned)) / MINUTE);
    return [
      line.when(planned),
      box('', line.when(actual), !isReported && html('span', { class: 'muted' }, ` ${otherwise}`)),
      html('span', { class: minutes > 0 && 'bad' }, signed(minutes, span)),
    ];
  };
  const rows = line.record
    .toReversed()
    .map(entry => [
      [entry.job, entry.line].filter(Boolean).join(' on '),
      ...pair(entry.plannedStart, entry.start, entry.startReported, 'assumed'),
      ...pair(entry.plannedEnd, entry.end, entry.endReported, entry.status === 'running' ? 'expected' : 'assumed'),
    ]);
  const headers = ['Order', 'Planned start', 'Actual start', 'Off by', 'Planned end', 'Actual end', 'Off by'];
  return card(
    'Planned against actual',
    rows.length > 0 ? scroll('Orders that have begun', table(headers, rows)) : remark('No order has begun yet.'),
  );
}

/** @param {RunningLine} line */
export function eventLog(line) {
  const rows = line.events.map(event => {
    const { id, line: name, minutes, name: reason } = event.data ?? {};
    const text = [eventName(event.type), id, minutes && span(Number(minutes)), name && `on ${name}`, reason && `(${reason})`]
      .filter(Boolean)
      .join(' ');
    const undo = button('Undo', () => line.undo(event), { class: 'link', 'aria-label': `Undo: ${text}` });
    return [line.when(event.time), text, event.setAside ? remark(event.setAside === 'undone' ? 'undone' : 'set aside') : undo];
  });
  return card(
    'What the line was told',
    rows.length > 0 ? scroll('Reports', table(['Time', 'Report', ''], rows, ['', '', 'number'])) : remark('Nothing yet.'),
  );
}

/** @param {RunningLine} line */
export function setAside(line) {
  const rows = (line.status.setAside ?? []).map(event => {
    const text = [eventName(event.type), event.job].filter(Boolean).join(' ');
    /**
     * @param {string} label
     * @param {boolean} force
     */
    const again = (label, force) =>
      button(label, () => line.retry(event, force), { class: 'link', 'aria-label': `${label}: ${text}` });
    return [
      line.when(event.time),
      text,
      reworded(event.reason),
      box('row', again('Retry', false), ['frozen', 'superseded'].includes(event.code) && again('Force', true)),
    ];
  });
  return rows.length > 0 && card('Set aside', table(['Time', 'Report', 'Why', ''], rows));
}
