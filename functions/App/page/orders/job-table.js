// Orders as the rows of a table, under the planner's own headers.
import { isObject, listAt, objectAt, step, valueAt } from '../forms/paths.js';
import { localOf, MINUTE, wallOf, wallText } from '../shell/clock.js';
import { capital, moment, number, span } from '../shell/figures.js';

/**
 * A due date at the end of a day is shown as that day.
 *
 * @param {Instance} instance
 * @param {Json} time
 * @param {boolean} [isDeadline]
 */
export function timeText(instance, time, isDeadline = false) {
  if (time === undefined || time === null) return '';
  if (!instance.start) return `minute ${number(Number(time))}`;
  const local = localOf(instance, time);
  return isDeadline && local.endsWith('T00:00')
    ? moment(wallText(wallOf(local) - MINUTE)).replace('23:59', '24:00')
    : moment(local);
}

/**
 * @param {Instance} instance
 * @param {Job} job
 */
export const hardRulesOf = (instance, job) =>
  [
    job.fixedStart !== undefined && `starts ${timeText(instance, job.fixedStart)}`,
    job.latestEnd !== undefined && `must end by ${timeText(instance, job.latestEnd, true)}`,
    ...listAt(job, 'after').map(link =>
      isObject(link) ? `after ${link.job} + ${span(Number(link.minutes ?? 0))}` : `after ${link}`,
    ),
    job.pauses === false && 'no pause',
  ]
    .filter(Boolean)
    .join(', ');

/**
 * With the lines that can run it, unless all can.
 *
 * @param {Job} job
 */
export const durationOf = job =>
  job.durations
    ? Object.entries(objectAt(job, 'durations'))
        .map(([line, minutes]) => `${number(Number(minutes))} min on ${line}`)
        .join(', ')
    : `${number(Number(job.duration))} min${job.lines ? ` on ${listAt(job, 'lines').join(' or ')}` : ''}`;

/**
 * The columns that describe the orders, apart from their names and durations. Those that no order fills are left out.
 *
 * @param {Instance} instance
 * @param {number} most Of the planner's own columns.
 * @returns {{header: string, cell: (job: Job) => string}[]}
 */
export function columnsOf(instance, most) {
  /**
   * @param {string} path
   * @param {string} name
   * @param {(value: Json) => string} [write]
   */
  const column = (path, name, write = value => String(value ?? '')) => ({
    header: String(objectAt(instance, `source.columns.${step(decodeURIComponent(path))}`).header ?? name),
    cell: (/** @type {Job} */ job) => write(valueAt(job, path)),
  });
  /** @param {string} section */
  const within = section =>
    [...new Set(instance.jobs.flatMap(job => Object.keys(objectAt(job, section))))].map(name =>
      column(`${section}.${step(name)}`, capital(name)),
    );
  /** @param {{cell: (job: Job) => string}} each */
  const isFilled = ({ cell }) => instance.jobs.some(job => cell(job));
  const priorities = Object.entries(objectAt(instance, 'source.columns.weight.values'));
  const own = Object.entries({ width: 'Width', base: 'Base', flavor: 'Flavour', article: 'Article', volume: 'Volume' });
  return [
    ...[...own.map(([path, name]) => column(path, name)), ...within('colors'), ...within('attributes')]
      .filter(isFilled)
      .slice(0, most),
    column(
      'weight',
      'Weight',
      value => priorities.flatMap(([label, weight]) => (weight === value ? label : [])).join('/') || String(value ?? ''),
    ),
    column('release', 'Earliest start', value => timeText(instance, value)),
    column('due', 'Due date', value => timeText(instance, value, true)),
    { header: 'Hard rules', cell: (/** @type {Job} */ job) => hardRulesOf(instance, job) },
  ].filter(isFilled);
}
