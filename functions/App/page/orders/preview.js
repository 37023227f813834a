// The first rows of a sheet as they stand in the file, with each fault under its row.
import { html, scroll } from '../shell/dom.js';
import { reworded } from '../shell/words.js';

/**
 * @param {Fault} fault
 * @param {ExcerptRow} row
 */
export const isAt = ({ path }, { place }) => path === place || path.startsWith(`${place}, `);

/**
 * From 0, or -1 for a fault of the whole row.
 *
 * @param {Fault} fault
 * @param {ExcerptRow} row
 */
const columnOf = ({ path }, { place }) =>
  [...(/^, column ([A-Z]+)/.exec(path.slice(place.length))?.[1] ?? '')].reduce(
    (sum, letter) => 26 * sum + parseInt(letter, 36) - 9,
    0,
  ) - 1;

/**
 * @param {string} name
 * @param {ExcerptRow[]} rows
 * @param {Fault[]} errors
 * @param {OrderList['columns']} [columns]
 */
export function preview(name, rows, errors, columns = []) {
  const width = Math.max(columns.length, ...rows.map(row => row.cells.length));
  /** @param {ExcerptRow} row */
  const draw = row => {
    const faults = errors.filter(fault => isAt(fault, row));
    const faulty = faults.map(fault => columnOf(fault, row));
    return [
      html(
        'tr',
        {},
        html('td', { class: 'muted' }, String(row.number)),
        ...Array.from({ length: width }, (_, column) =>
          html('td', { class: faulty.includes(column) && 'faulty' }, row.cells[column]),
        ),
      ),
      ...faults.map((fault, index) =>
        html(
          'tr',
          { class: 'fault' },
          html('td', {}, '▲'),
          html(
            'td',
            { colspan: width },
            `Row ${[row.number, columns[faulty[index]]?.header].filter(Boolean).join(', ')}: ${reworded(fault.message)}`,
          ),
        ),
      ),
    ];
  };
  const headers = columns.map(({ header, letters, readAs }) =>
    html(
      'th',
      { scope: 'col' },
      html('span', { class: 'tag' }, readAs.filter(label => label !== header).join(', ')),
      header || letters,
    ),
  );
  return scroll(
    `Preview of ${name}`,
    html(
      'table',
      { class: 'preview' },
      headers.length > 0 && html('thead', {}, html('tr', {}, html('th', { scope: 'col' }, 'Row'), ...headers)),
      html('tbody', {}, ...rows.flatMap(draw)),
    ),
  );
}
