// What was understood of the files, the other ways to read them, and the orders that came of it.
import { box, bullets, button, card, fill, fold, html, remark, scroll, table } from '../shell/dom.js';
import { count, listed } from '../shell/figures.js';
import { describe, reworded } from '../shell/words.js';
import { columnsOf, durationOf } from './job-table.js';
import { chooser, listChoices } from './list-choices.js';
import { editOrder } from './order-dialog.js';
import { isAt, preview } from './preview.js';

const MOST_ROWS = 200;
const SHOWN_IN_PREVIEW = /To read them otherwise|but read by no rule/;

/** @typedef {import('../plan/desk.js').Desk} Desk */

/**
 * @param {ExcerptRow[]} rows
 * @param {Fault[]} errors
 */
const hasFaults = (rows, errors) => errors.some(fault => rows.some(row => isAt(fault, row)));

/**
 * @param {Desk} desk
 * @param {HTMLElement} start The field for the plan's start.
 */
export function ordersTab(desk, start) {
  const [news, choices, previews, rows] = [box('stack'), box('stack'), box('stack'), box('stack')];
  const search = html('input', { type: 'search', placeholder: 'Find an order', 'aria-label': 'Find an order in the list' });
  const orders = card(
    'Orders as read',
    box('row', remark('Choose an order to change it or give it hard rules.'), box('grow'), search),
    rows,
  );
  const drawRows = () => fill(rows, ...(desk.instance ? orderRows(desk, desk.instance, search.value.trim().toLowerCase()) : []));
  search.addEventListener('input', drawRows);
  /** @type {Reading | undefined} */
  let drawn;
  return {
    element: box('stack', news, box('split', box('stack', start, choices), previews), orders),
    draw() {
      const { sources, reading } = desk.state;
      if (reading === drawn) return;
      drawn = reading;
      const { sheets = [], list, errors = [] } = reading ?? {};
      orders.hidden = !desk.instance;
      drawRows();
      fill(news, ...(reading ? newsOf(desk, reading) : []));
      fill(choices, sources.files.length > 0 && listChoices(desk, list));
      const shown = sheets
        .filter(sheet => !['report', 'settings'].includes(sheet.role) || hasFaults(sheet.preview, errors))
        .sort((one, other) => Number(other.role === 'orders') - Number(one.role === 'orders'));
      fill(
        previews,
        ...shown.map(sheet => sheetCard(desk, sheet, errors, sheet.name === list?.sheet ? list : undefined, shown.length)),
        ...sources.files
          .filter(file => !shown.some(sheet => sheet.file === file.name))
          .map(file => card(file.name, box('', remover(desk, file.name)))),
      );
    },
  };
}

/**
 * @param {Desk} desk
 * @param {Reading} reading
 * @returns {Child[]}
 */
function newsOf(desk, { errors, questions, offers, notes, warnings, sheets, list }) {
  const { understood = [], changes } = desk.state.sources;
  const rows = sheets.flatMap(sheet => (sheet.name === list?.sheet ? list.rows : sheet.preview));
  const open = questions.filter(question => question.blocking);
  const faults = errors.filter(fault => !open.some(question => question.place === fault.path));
  const untaken = offers.filter(offer => !offer.applied);
  const changed = Object.keys(changes).filter(id => desk.jobs.some(job => String(job.id) === id));
  /** @param {Reading['questions'][0]} question */
  const ask = ({ text, choices }) => chooser(desk, reworded(text), choices);
  return [
    open.length > 0 && card(open.length > 1 ? 'Some questions' : 'One question', box('stack questions', ...open.map(ask))),
    faults.length > 0 &&
      html(
        'p',
        { class: 'bad', role: 'alert' },
        `${count(faults.length, 'fault')} to mend. Change a choice here or under Set-up, or mend the file and drop it again.`,
      ),
    bullets(faults.filter(fault => !rows.some(row => isAt(fault, row))).map(describe), 'alert'),
    understood.length + untaken.length + questions.length - open.length > 0 &&
      card(
        'What Lineup understood',
        understood.length > 0 && html('ul', { class: 'ticks' }, ...understood.map(text => html('li', {}, reworded(text)))),
        box('stack questions', ...questions.filter(question => !question.blocking).map(ask)),
        ...untaken.map(({ text, edits }) =>
          box(
            'offer',
            button('Do so', () => desk.choose(edits), { 'aria-label': `Do so: ${text}` }),
            reworded(text),
          ),
        ),
      ),
    bullets([...new Set([...notes.filter(note => !SHOWN_IN_PREVIEW.test(note)), ...warnings])].map(reworded)),
    changed.length > 0 &&
      box(
        'row',
        remark(`Changed on this page, whatever the list says: ${listed(changed)}.`),
        button('Take these changes back', () => desk.edit({ changes: {} }), { class: 'link' }),
      ),
  ];
}

/**
 * Its tables go with it.
 *
 * @param {Desk} desk
 * @param {string} name
 */
function remover(desk, name) {
  const remove = () => {
    const { sources, reading } = desk.state;
    const sheets = reading?.sheets.filter(sheet => sheet.file === name) ?? [];
    const edits = sheets.flatMap(sheet => [
      ...(sheet.roles.find(role => role.label === 'Not used')?.edits ?? []),
      { path: ['orderList', 'sheets', sheet.name] },
    ]);
    // A rule that is removed moves those after it.
    const indexOf = (/** @type {Edit} */ { path }) => Number(path.findLast(step => typeof step === 'number') ?? -1);
    edits.sort((one, other) => indexOf(other) - indexOf(one));
    return desk.edit({ files: sources.files.filter(file => file.name !== name), understood: [] }, edits);
  };
  return button('Remove file', remove, { class: 'link', 'aria-label': `Remove file ${name}` });
}

/**
 * @param {Desk} desk
 * @param {Sheet} sheet
 * @param {Fault[]} errors
 * @param {OrderList | undefined} list
 * @param {number} sheets
 */
function sheetCard(desk, { name, file, role, roles, links, rowCount, preview: rows }, errors, list, sheets) {
  const grid = preview(name, list?.rows ?? rows, errors, list?.columns);
  const isFolded = !list && (sheets > 3 || role === 'ignore') && !hasFaults(rows, errors);
  return card(
    name === file ? name : `${name}, in ${file}`,
    box(
      'row ends',
      chooser(desk, 'Holds', roles, `What ${name} holds`),
      links && chooser(desk, 'For the column', links, `Column that ${name} is for`),
      box('grow'),
      remark(list ? count(list.orderCount, 'order') : count(rowCount, 'row')),
      remover(desk, file),
    ),
    isFolded ? fold(`First rows of ${name}`, grid) : grid,
  );
}

/**
 * @param {Desk} desk
 * @param {Instance} instance
 * @param {string} wanted
 * @returns {Child[]}
 */
function orderRows(desk, instance, wanted) {
  const columns = columnsOf(instance, 10);
  const jobs = instance.jobs.filter(job => String(job.id).toLowerCase().includes(wanted));
  const rows = jobs
    .slice(0, MOST_ROWS)
    .map(job => [
      button(String(job.id), () => editOrder(desk, String(job.id)), { class: 'link' }),
      durationOf(job),
      ...columns.map(({ cell }) => cell(job)),
    ]);
  return [
    scroll('Orders', table(['Order', 'Duration', ...columns.map(column => column.header)], rows)),
    jobs.length > MOST_ROWS && remark(`The first ${MOST_ROWS} of ${count(jobs.length, 'order')} are shown.`),
  ];
}
