// The fields that each kind of line, and each of its orders, has in a form.
import { amount } from './fields.js';
import { objectAt, objectsAt, step, textsAt, valueAt } from './paths.js';

/**
 * The paths of `line` start within a line, and `job` has the kind's own fields of an order.
 *
 * @type {Record<string, {label: string, title?: string, about?: string, line?: Field[], job: Field[]}>}
 */
export const KINDS = {
  changeover: { label: 'Machine with changeovers', job: [] },
  'coil-coating': {
    label: 'Coil coating line',
    title: 'Coaters and crews',
    about: 'While one tank of a coater runs, a crew can set up the other. A coater’s name is the header of its colour column.',
    line: [
      amount('colorChange', 'Colour change, min'),
      amount('rollerChange', 'Roller change, min'),
      amount('crews', 'Crews', '1'),
      amount('stoppageSpeedup', 'Speed-up when stopped', '1'),
      {
        path: 'coaters',
        label: 'coater',
        blank: () => ({ tanks: 1 }),
        each: [
          { path: 'name', label: 'Coater' },
          { path: 'tanks', label: 'Tanks', type: 'number', choices: [1, 2] },
          amount('colorChange', 'Own colour change, min', 'as above'),
          amount('rollerChange', 'Own roller change, min', 'as above'),
        ],
      },
    ],
    job: [amount('width', 'Width')],
  },
  filling: {
    label: 'Filling line',
    title: 'Changes, cleaning and tanks',
    about: 'A capacity limits how much of some bases may run in one go. A repeat gap keeps two lots of one article apart.',
    line: [
      amount('productChange', 'Change of base, min'),
      amount('sortChange', 'Change of flavour, min'),
      amount('packagingChange', 'Change of article, min'),
      amount('cleaning.minutes', 'Cleaning, min'),
      amount('cleaning.interval', 'Cleaning interval, min'),
      { path: 'cleaning.interruptsJobs', label: 'May interrupt an order', type: 'flag', unset: 'no' },
      {
        path: 'capacities',
        label: 'capacity',
        each: [
          { path: 'name', label: 'Capacity' },
          { path: 'bases', label: 'Bases, with commas', type: 'words' },
          { path: 'measure', label: 'Limits the', choices: ['volume', ['elapsed', 'minutes']] },
          amount('limit', 'Limit'),
          amount('gap', 'Gap after, min'),
          amount('gapPerVolume', 'Gap per volume', '0'),
        ],
      },
      { path: 'repeatGaps', label: 'repeat gap', each: [{ path: 'article', label: 'Article' }, amount('minutes', 'Gap, min')] },
    ],
    job: [
      { path: 'base', label: 'Base' },
      { path: 'flavor', label: 'Flavour' },
      { path: 'article', label: 'Article' },
      amount('volume', 'Volume', '0'),
    ],
  },
  'min-sum': { label: 'Least weighted completion cost', job: [] },
};

/**
 * What the lines share, and each line's own settings.
 *
 * @param {JsonObject} setup
 */
export const sectionsOf = setup => [objectAt(setup, 'line'), ...objectsAt(setup, 'lines')];

/**
 * The columns that changeovers depend on.
 *
 * @param {JsonObject} setup
 */
export const ruledColumns = setup => [
  ...new Set(
    sectionsOf(setup).flatMap(line =>
      ['transitions', 'transitionCosts'].flatMap(sort => textsAt(line, `${sort}.rules`, 'attribute')),
    ),
  ),
];

/**
 * The field of an order that a column fills, with the values that the orders have there.
 *
 * @param {JsonObject} setup
 * @param {Job[]} jobs
 * @param {string} column
 * @returns {Field}
 */
export function columnField(setup, jobs, column) {
  const field = KINDS[String(setup.kind)]?.job.find(each => each.path === column) ?? {
    path: `attributes.${step(column)}`,
    label: column,
  };
  const values = jobs.flatMap(job => valueAt(job, field.path) ?? []);
  const isNumeric = values.length > 0 && values.every(value => typeof value === 'number');
  return { ...field, ...(isNumeric && { type: 'number' }), suggestions: [...new Set(values.map(String))] };
}

/**
 * The fields of an order that decide its changeovers.
 *
 * @param {JsonObject} setup
 * @param {Job[]} jobs
 * @returns {Field[]}
 */
export function productFields(setup, jobs) {
  const own = KINDS[String(setup.kind)]?.job.map(field => field.path) ?? [];
  const columns = [...new Set([...own, ...ruledColumns(setup)])].filter(name => !['id', 'duration', 'weight'].includes(name));
  const coaters = new Set(sectionsOf(setup).flatMap(line => textsAt(line, 'coaters', 'name')));
  return [
    ...columns.map(column => columnField(setup, jobs, column)),
    ...[...coaters].map(name => ({
      path: `colors.${step(name)}`,
      label: name,
      suggestions: textsAt(jobs, '', `colors.${step(name)}`),
    })),
  ];
}

/**
 * @param {string} kind
 * @returns {JsonObject}
 */
export const blankLine = kind => ({
  format: 1,
  kind,
  ...(kind === 'min-sum' ? { cost: { type: 'power', exponent: 1 } } : { line: {} }),
});
