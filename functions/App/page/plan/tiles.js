// The figures that a manager asks for first.
import { sectionsOf } from '../forms/kinds.js';
import { valueAt } from '../forms/paths.js';
import { box, html } from '../shell/dom.js';
import { count, number, percent, span } from '../shell/figures.js';
import { changeoverMinutes, endOf, minutesOf } from './measures.js';

/**
 * @param {string} label
 * @param {string} figure
 * @param {string} note
 * @param {string} [tone]
 */
export const tile = (label, figure, note, tone = '') =>
  html(
    'div',
    { class: 'card', role: 'group', 'aria-label': label },
    box('muted', label),
    box(`figure ${tone}`, figure),
    box('muted', note),
  );

/**
 * @param {Instance} instance
 * @param {Result} result
 * @param {Result} [own] The schedule of the planner's order.
 * @returns {Child[]}
 */
export function tilesOf(instance, result, own) {
  const [late, lost] = [result.lateJobs, changeoverMinutes(result)];
  const running = minutesOf(result.tasks.filter(task => task.type === 'job'));
  const isLine = instance.kind !== 'min-sum';
  const hasRules =
    instance.kind !== 'changeover' ||
    sectionsOf(instance).some(line => valueAt(line, 'transitions.matrix') || valueAt(line, 'transitions.rules[0]'));
  return [
    tile(
      'Plan ends',
      endOf(result),
      count(result.sequence.length, 'order') + (result.lines ? ` on ${count(result.lines.length, 'line')}` : ''),
    ),
    isLine &&
      (hasRules
        ? tile('Changeovers', span(lost), `${percent(lost / (lost + running || 1))} of the working time`)
        : tile('Changeovers', 'not given', 'add their times under Set-up', 'bad')),
    late &&
      tile(
        'Late orders',
        number(late.length),
        late.length > 0 ? `the latest by ${span(late.reduce((most, job) => Math.max(most, job.minutes), 0))}` : 'all on time',
        late.length > 0 ? 'bad' : '',
      ),
    own && saving(result, own),
    tile('Cost', number(result.objective), proofOf(result)),
  ];
}

/** @param {Instance} instance */
export const meaningOfCost = ({ kind }) =>
  kind === 'min-sum'
    ? 'Cost sums each order’s weight times the cost of the time at which it ends.'
    : 'Cost is the minutes until the plan ends, plus minutes late and changeover costs, as weighted under “What counts”.';

/**
 * The gap is rounded up, since it is a promise.
 *
 * @param {Result} result
 */
const proofOf = ({ status, gap }) =>
  status === 'optimal'
    ? 'proven optimal'
    : gap === undefined
      ? 'lower is better'
      : `at most ${percent(Math.ceil(gap * 1000) / 1000)} is left to gain`;

/**
 * @param {Result} result
 * @param {Result} own
 */
function saving(result, own) {
  const [minutes, cost] = [changeoverMinutes(own) - changeoverMinutes(result), own.objective - result.objective];
  const share = `${percent(Math.abs(cost) / (own.objective || 1))} ${cost < 0 ? 'more' : 'less'}`;
  const tone = cost > 0 ? 'good' : cost < 0 ? 'bad' : '';
  return minutes > 0
    ? tile('Saved against your list', span(minutes), `of changeovers, at ${share} cost`, tone)
    : tile(
        'Cost against your list',
        share,
        minutes < 0 ? `with ${span(-minutes)} more of changeovers` : 'run in the order of its rows',
        tone,
      );
}
