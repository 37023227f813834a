// How the order list is read. Everything is chosen from lists.
import { amount, fieldsOf } from '../forms/fields.js';
import { objectAt, step, valueAt } from '../forms/paths.js';
import { openDialog } from '../shell/dialog.js';
import { box, button, card, checkbox, fill, fold, html, labelled, remark, select } from '../shell/dom.js';

const USUAL_FIELDS = ['due', 'weight'];
const HOURS = Array.from({ length: 23 }, (_, hour) => `${String(hour + 1).padStart(2, '0')}:00`);

/** @type {Field[]} */
const CELLS = [
  { path: 'dueTime', label: 'Due time of a date', unset: 'start of the day', choices: [['24:00', 'end of the day'], ...HOURS] },
  {
    path: 'dateOrder',
    label: 'Dates',
    unset: 'as the list shows',
    choices: [
      ['dmy', 'day first'],
      ['mdy', 'month first'],
      ['ymd', 'year first'],
    ],
  },
  { path: 'decimal', label: 'Decimal mark', unset: 'as the list shows', choices: ['point', 'comma'] },
  {
    path: 'letterCase',
    label: 'Capitals',
    unset: 'ask where they differ',
    choices: [
      ['ignore', 'ignore: Red is red'],
      ['match', 'match: Red is not red'],
    ],
  },
  {
    path: 'encoding',
    label: 'Script of a CSV file',
    unset: 'as the file shows',
    choices: Object.entries({
      'windows-1252': 'Western European',
      'windows-1250': 'Central European',
      'windows-1251': 'Cyrillic',
      'windows-1253': 'Greek',
      'windows-1254': 'Turkish',
      gb18030: 'Chinese',
      shift_jis: 'Japanese',
      'euc-kr': 'Korean',
    }),
  },
];

/** @typedef {import('../plan/desk.js').Desk} Desk */

/**
 * @param {Desk} desk
 * @param {string} label
 * @param {Choice[]} choices
 * @param {string} [name] Tells it from others with this label.
 * @param {boolean} [isMissing]
 */
export const chooser = (desk, label, choices, name = label, isMissing = false) =>
  labelled(
    label,
    select(choices, choice => desk.choose(choice.edits), { 'aria-label': name, 'aria-invalid': isMissing && 'true' }),
  );

/**
 * Fields that edit one part of the set-up.
 *
 * @param {Desk} desk
 * @param {string[]} place
 * @param {Field[]} fields
 */
function settingsAt(desk, place, fields) {
  const part = structuredClone(objectAt(desk.state.sources.line, place.map(step).join('.')));
  return box(
    'fields',
    ...fields.map(field => {
      const name = decodeURIComponent(field.path);
      return fieldsOf(part, [field], () => desk.choose([{ path: [...place, name], value: part[name] }])).children[0];
    }),
  );
}

/**
 * @param {Desk} desk
 * @param {OrderList | undefined} list
 */
export function listChoices(desk, list) {
  const cells = fold('Dates, numbers and spelling', settingsAt(desk, ['orderList'], CELLS));
  if (!list) return card('How the list is read', cells);
  const { line } = desk.state.sources;
  /** @param {OrderList['fields'][0]} field */
  const isUsual = field =>
    field.required || field.column !== undefined || Boolean(field.formula) || USUAL_FIELDS.includes(field.key);
  /** @param {OrderList['fields']} fields */
  const choosers = fields =>
    box(
      'fields',
      ...fields.flatMap(({ label, choices, units, required, column, formula }) => [
        chooser(desk, label, choices, `Column for ${label}`, required && column === undefined && !formula && !desk.instance),
        units && chooser(desk, `${label} in`, units),
      ]),
    );
  const weighed = Object.keys(objectAt(line, 'columns.weight.values'));
  const found = list.columns[list.fields.find(field => field.key === 'weight')?.column ?? -1]?.values ?? [];
  const unweighed = found.filter(label => label && !weighed.some(known => known.toLowerCase() === label.toLowerCase()));
  const priorities = weighed.length > 0 ? [...weighed, ...unweighed] : [];
  return card(
    'How the list is read',
    list.fields.length > 0
      ? choosers(list.fields.filter(isUsual))
      : remark('This is a plan from Lineup, which says itself which column is which.'),
    list.fields.length > 0 &&
      box(
        '',
        button('Compute the duration from other columns…', () => computeDuration(desk, list), { class: 'link' }),
      ),
    !list.fields.every(isUsual) && fold('More columns', choosers(list.fields.filter(field => !isUsual(field)))),
    priorities.length > 0 &&
      fold(
        'Priorities',
        remark('How many times a late minute counts.'),
        settingsAt(
          desk,
          ['columns', 'weight', 'values'],
          priorities.map(name => amount(step(name), name)),
        ),
      ),
    rowFilter(desk, list),
    cells,
  );
}

/**
 * @param {Desk} desk
 * @param {OrderList} list
 */
function rowFilter(desk, { columns }) {
  const where = objectAt(desk.state.sources.line, 'orderList.where');
  /**
   * @param {string} header
   * @param {Json} [value]
   */
  const filter = (header, value) => desk.choose([{ path: ['orderList', 'where', header], value }]);
  const groups = Object.entries(where).map(([header, rule]) => {
    const excluded = valueAt(rule, 'not');
    const named = [excluded ?? rule].flat().map(String);
    const values = [...new Set([...(columns.find(column => column.header === header)?.values ?? []), ...named])];
    /**
     * @param {string} value
     * @param {boolean} isKept
     */
    const toggle = (value, isKept) => {
      const others = named.filter(each => each !== value);
      named.splice(0, named.length, ...others, ...(isKept === !excluded ? [value] : []));
      return filter(header, excluded ? { not: [...named] } : [...named]);
    };
    return html(
      'fieldset',
      { class: 'row' },
      html('legend', {}, header),
      ...values.map(value => checkbox(value || '(empty)', named.includes(value) === !excluded, isKept => toggle(value, isKept))),
      button('All rows', () => filter(header), { class: 'link', 'aria-label': `All rows, whatever their ${header}` }),
    );
  });
  const free = columns.filter(({ header, values }) => header && values && !Object.hasOwn(where, header));
  const element = fold(
    'Only some rows',
    box(
      'stack',
      ...groups,
      labelled(
        'Choose rows by',
        select(
          free.map(({ header }) => ({ label: header })),
          ({ label }) => filter(label, { not: [] }),
        ),
      ),
    ),
  );
  element.open = groups.length > 0;
  return element;
}

/**
 * The service reads the formula as arithmetic over columns, never as code.
 *
 * @param {Desk} desk
 * @param {OrderList} list
 */
function computeDuration(desk, { columns }) {
  /** @type {JsonObject} */
  const parts = {};
  const choices = columns.map(column => column.header).filter(Boolean);
  const formula = () =>
    [parts.amount && `[${parts.amount}]`, parts.times && ` * [${parts.times}]`, parts.by && ` / [${parts.by}]`].join('');
  const shown = html('p', { role: 'status' });
  const fields = fieldsOf(
    parts,
    [
      { path: 'amount', label: 'Take', choices },
      { path: 'times', label: 'Multiply by', choices, unset: 'nothing' },
      { path: 'by', label: 'Divide by', choices, unset: 'nothing' },
      { path: 'unit', label: 'That gives', choices: ['seconds', 'hours'], unset: 'minutes' },
      amount('plus', 'Add minutes', '0'),
    ],
    () => fill(shown, `Duration = ${formula()} ${parts.unit ?? 'minutes'}${parts.plus ? ` + ${parts.plus} minutes` : ''}`),
  );
  openDialog(
    'Compute the duration',
    [remark('Such as quantity × cycle time ÷ cavities, or quantity ÷ pieces an hour.'), fields, shown],
    {
      Apply() {
        if (!parts.amount) throw new Error('Choose the column to take.');
        return desk.choose([
          { path: ['columns', 'duration'], value: { formula: formula(), unit: parts.unit ?? 'minutes', plus: parts.plus } },
        ]);
      },
    },
  );
}
