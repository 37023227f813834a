// The time or cost of changeovers: for each column that matters, a grid from value to value.
import { amount, fieldsOf, listOf } from '../forms/fields.js';
import { columnField, KINDS } from '../forms/kinds.js';
import { listAt, objectAt, setAt, step, textsAt, valueAt } from '../forms/paths.js';
import { box, fill, fold, html, labelled, remark, scroll, select } from '../shell/dom.js';

const MOST_LABELS = 24;

/**
 * @typedef {object} Orders
 * @property {Job[]} jobs
 * @property {(path: string) => JsonObject | undefined} tableAt The entries of a table that stands in a file.
 * @property {(name: string) => void} detach Ends the use of such a file's table.
 */

/**
 * @param {JsonObject} setup
 * @param {string} path Of the times or the costs.
 * @param {Orders} orders
 * @param {() => void} changed
 */
export function changeoverForm(setup, path, orders, changed) {
  if (valueAt(setup, `${path}.matrix`))
    return remark('These come from a table with a row for each order. Change it in the workbook.');
  const [unit, unitLabel] = path.endsWith('Costs') ? ['cost', 'cost'] : ['minutes', 'min'];
  const own = KINDS[String(setup.kind)].job.map(field => field.path);
  const columns = [...new Set([...own, ...orders.jobs.flatMap(job => Object.keys(job.attributes ?? {}))])];
  const blank = () => ({
    attribute: columns.find(name => !textsAt(setup, `${path}.rules`, 'attribute').includes(name)),
    [unit]: 0,
  });

  /**
   * @param {string} prefix
   * @param {() => void} redraw
   */
  function rule(prefix, redraw) {
    const column = String(valueAt(setup, `${prefix}attribute`) ?? '');
    const { suggestions = [], type } = columnField(setup, orders.jobs, column);
    const hasTable = Boolean(valueAt(setup, `${prefix}table`));
    const hasSteps = listAt(setup, `${prefix}steps`).length > 0;
    const grid = tableGrid(setup, prefix, unit, suggestions, orders, changed);
    const edited = () => {
      const now = objectAt(setup, prefix);
      // A rule goes by steps or by values, never by both.
      if (now.steps && now[unit] === 0) delete now[unit];
      if (!now.steps) delete now.direction;
      if (!now.steps && !now.table) now[unit] ??= 0;
      for (const cell of grid.querySelectorAll('input:not(.same)')) cell.setAttribute('placeholder', String(now[unit] ?? 0));
      if (now.attribute !== column || Boolean(now.steps) !== hasSteps) redraw();
      changed();
    };
    /** @type {(Field | false)[]} */
    const fields = [
      { path: 'attribute', label: 'Change of', ...(columns.length > 0 && { choices: columns }) },
      hasSteps
        ? {
            path: 'direction',
            label: 'Counts when it',
            choices: [
              ['up', 'rises'],
              ['down', 'falls'],
            ],
            unset: 'rises or falls',
          }
        : amount(unit, `${hasTable ? 'Any other' : 'Any'} change, ${unitLabel}`, '0'),
      (hasSteps || (type === 'number' && !hasTable)) && {
        path: 'steps',
        label: 'step by size',
        each: [amount('above', 'Change above'), amount(unit, `Takes, ${unitLabel}`)],
        blank: () => ({ above: 0, [unit]: 0 }),
      },
    ];
    return box(
      'stack',
      fieldsOf(
        setup,
        fields.flatMap(field => field || []),
        edited,
        prefix,
      ),
      !hasSteps && column !== '' && (hasTable ? grid : fold(`From one ${column} to another`, grid)),
    );
  }

  const combine = box('');
  const drawCombine = () =>
    fill(
      combine,
      listAt(setup, `${path}.rules`).length > 1 &&
        fieldsOf(
          setup,
          [
            {
              path: `${path}.combine`,
              label: 'If several change',
              choices: [
                ['max', 'the largest counts'],
                ['sum', 'they add up'],
              ],
              unset: 'the largest counts',
            },
          ],
          changed,
        ),
    );
  drawCombine();
  const listChanged = () => {
    drawCombine();
    changed();
  };
  return box(
    'stack',
    listOf(setup, { path: `${path}.rules`, label: unit === 'cost' ? 'cost rule' : 'changeover rule', blank }, listChanged, rule),
    combine,
  );
}

/**
 * A table from a file is copied into the set-up when it is first changed.
 *
 * @param {JsonObject} setup
 * @param {string} prefix
 * @param {string} unit
 * @param {string[]} values
 * @param {Orders} orders
 * @param {() => void} changed
 */
function tableGrid(setup, prefix, unit, values, orders, changed) {
  const path = `${prefix}table`;
  const named = valueAt(setup, path);
  const entries = typeof named === 'string' ? orders.tableAt(path) : objectAt(setup, path);
  if (!entries) return remark(`The table comes from “${named}”, and is shown once the orders can be read.`);
  const labels = [
    ...new Set([
      ...Object.keys(entries),
      ...Object.keys(entries).flatMap(from => Object.keys(objectAt(entries, step(from)))),
      ...values,
    ]),
  ];
  if (labels.length === 0) return remark('The values are listed here once there are orders.');

  /**
   * @param {string} from
   * @param {string} to
   */
  function cell(from, to) {
    const place = `${step(from)}.${step(to)}`;
    const value = valueAt(entries, place);
    const input = html('input', {
      name: `${path}.${place}`,
      class: from === to && 'same',
      value: value === null ? 'x' : String(value ?? ''),
      placeholder: from === to ? '0' : String(valueAt(setup, prefix + unit) ?? 0),
      autocomplete: 'off',
      size: 4,
      'aria-label': `${from} to ${to}, ${unit}`,
    });
    input.addEventListener('change', () => {
      const [text, file] = [input.value.trim().toLowerCase(), valueAt(setup, path)];
      const amount = /^\d+([.,]\d{1,2}|\.\d+)?$/.test(text) ? Number(text.replace(',', '.')) : text;
      if (typeof file === 'string') orders.detach(file);
      const table = /** @type {JsonObject} */ (entries);
      setAt(table, place, text === '' ? undefined : text === 'x' ? null : amount);
      setAt(setup, path, table);
      changed();
    });
    return html('td', {}, input);
  }

  const body = html('tbody');
  /** @param {string[]} rows */
  const draw = rows =>
    fill(body, ...rows.map(from => html('tr', {}, html('th', { scope: 'row' }, from), ...labels.map(to => cell(from, to)))));
  const isLarge = labels.length > MOST_LABELS;
  draw(isLarge ? labels.slice(0, 1) : labels);
  const never = setup.kind === 'filling' ? 'x asks for a cleaning between the two.' : 'x means never.';
  return box(
    'stack',
    isLarge &&
      box(
        'fields',
        labelled(
          'From',
          select(
            labels.map((label, index) => ({ label, chosen: index === 0 })),
            ({ label }) => draw([label]),
          ),
        ),
      ),
    scroll(
      'Changeover grid',
      html(
        'table',
        { class: 'grid' },
        html('thead', {}, html('tr', {}, ...['from ↓ to →', ...labels].map(label => html('th', { scope: 'col' }, label)))),
        body,
      ),
    ),
    remark(unit === 'cost' ? 'The cost of each change.' : `In minutes. ${never}`),
  );
}
