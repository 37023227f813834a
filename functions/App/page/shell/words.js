// The planner's words for what the service calls by the names of its formats.
import { capital } from './figures.js';

/** @type {Record<string, string>} */
const TASKS = { job: 'Production', transition: 'Changeover', stoppage: 'Tank change', wait: 'Waiting', downtime: 'Closed' };

const NAMES = new Map(
  Object.entries({
    job: 'order',
    jobs: 'orders',
    transition: 'changeover',
    transitions: 'changeovers',
    transitionCosts: 'changeover costs',
    setupCrews: 'changeover crews',
    attribute: 'column',
    attributes: 'columns',
    makespan: 'length of the plan',
    wheel: 'repeating cycle',
    instance: 'plan',
    latestEnd: '“Must end by”',
    fixedStart: '“Fixed start”',
    jobsPause: '“Orders may pause”',
    timeZone: 'time zone',
    '"dmy"': 'day first',
    '"mdy"': 'month first',
    '"ymd"': 'year first',
  }),
);

const PLACES = new Map([
  ...NAMES,
  ...Object.entries({
    id: 'order',
    calendar: 'working hours',
    objective: 'what counts',
    previous: 'on the line now',
    pinned: 'first orders',
    release: 'earliest start',
    orderList: 'reading the list',
    line: '',
    data: '',
    $: '',
  }),
]);

/**
 * The labels of the choices that messages name by their places in the set-up.
 *
 * @type {Record<string, string>}
 */
const CHOICES = {
  dateOrder: 'Dates',
  decimal: 'Decimal mark',
  dueTime: 'Due time of a date',
  letterCase: 'Capitals',
  encoding: 'Script of a CSV file',
  where: 'Only some rows',
  sheet: 'Holds',
  rates: 'Rates',
};

/** @param {string} type */
export const taskName = type => TASKS[type] ?? capital(type);

/**
 * Quoted text is the planner's own, and stays.
 *
 * @param {string} message
 */
export const reworded = message =>
  message
    .replace(/"[^"]*"|\b(?:line(?=\.)|(?:lines|jobs)\[\d+\]|objective(?=\.))(?:\.[a-zA-Z]+(?:\[\d+\])?)+/g, path =>
      path.startsWith('"') ? path : `“${placeInWords(path)}”`,
    )
    .replace(/\borderList\.(\w+)(?:\.\w+)?(?: in the line file)?/g, (_, name) => `“${CHOICES[name] ?? name}”`)
    .replace(/\bcolumns\.\w+\.values\b/g, '“Priorities”')
    .replace(
      /\bcolumns\.(\w+)(\.unit)?(?: in the line file)?/g,
      (_, name, unit) => `the ${unit ? 'unit' : 'column'} for ${PLACES.get(name) || name}`,
    )
    .replace(/"[^"]*"|(?<![\w.-])[a-zA-Z]+(?![\w-])/g, word => NAMES.get(word.replace(/^"(\w+[A-Z][a-z]+)"$/, '$1')) ?? word)
    .replaceAll('the line file', 'the set-up')
    .replaceAll('setup crew', 'changeover crew')
    .replace(/\b([Aa]) order/g, '$1n order');

/**
 * A cell's place stays as it is. A path such as line.calendar.shifts[0].from becomes "Working hours, shift 1, from".
 *
 * @param {string} path
 */
export function placeInWords(path) {
  const own = path.replace(/^Set-up(: |$)/, '');
  if (own === path && (!/^[a-zA-Z$]+([.[]|$)/.test(path) || /\.(csv|tsv|txt|xls.?|jsonc?)\b/i.test(path))) return path;
  const steps = own.split('.').map(part => {
    const [, name = part, index] = /^(.*?)\[(\d+)\]/.exec(part) ?? [];
    const words = PLACES.get(name) ?? name.replace(/(?<=[a-z])[A-Z]/g, letter => ` ${letter.toLowerCase()}`);
    return index ? `${words.replace(/ies$/, 'y').replace(/s$/, '')} ${Number(index) + 1}` : words;
  });
  return capital(steps.filter(Boolean).join(', '));
}

/** @param {{path?: string, message: string}} fault */
export const describe = ({ path = '', message }) => [placeInWords(path), reworded(message)].filter(Boolean).join(': ');
