// How the best schedule's cost and the lower bound close in on each other.
import { card, remark, svg } from '../shell/dom.js';
import { number } from '../shell/figures.js';

const [WIDTH, HEIGHT, TOP, BOTTOM] = [380, 200, 14, 176];
const LETTER_WIDTH = 7;
// The axis spans at least this share of the cost, so that a small gap looks small.
const LEAST_RANGE = 0.1;

/** @param {Run[]} history The run's states so far. */
export function convergence(history) {
  const seconds = Math.max(history.at(-1)?.seconds ?? 0, 0.1);
  const values = history.flatMap(run => [run.objective ?? [], run.lowerBound ?? []].flat());
  const most = Math.max(...values);
  const least = Math.min(...values, most * (1 - LEAST_RANGE));
  const right = WIDTH - LETTER_WIDTH * ` Bound ${number(Math.round(most))}.0`.length;
  /** @param {number} value */
  const y = value => (most > least ? BOTTOM - 10 - ((BOTTOM - 10 - TOP) * (value - least)) / (most - least) : (TOP + BOTTOM) / 2);
  /**
   * Corners of a line that holds each value until the next.
   *
   * @param {'objective' | 'lowerBound'} field
   */
  const corners = field =>
    history
      .filter(run => run[field] !== undefined)
      .flatMap((run, index, all) =>
        [run === history[0] ? 0 : run.seconds, all[index + 1]?.seconds ?? seconds].map(
          time => `${(right * time) / seconds},${y(run[field] ?? 0)}`,
        ),
      );
  const [best, bound] = [corners('objective'), corners('lowerBound')];
  const { objective, lowerBound } = history.at(-1) ?? {};
  return card(
    'Progress of the search',
    objective === undefined
      ? remark('No plan yet.')
      : svg(
          'svg',
          {
            class: 'convergence',
            viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
            role: 'img',
            'aria-label': 'Cost and lower bound over time',
          },
          bound.length > 0 &&
            svg('path', { class: 'between', d: `M${[...best.slice(-bound.length), ...bound.toReversed()].join(' ')}z` }),
          svg('path', { d: `M0,0V${BOTTOM}H${right}` }),
          svg('path', { class: 'best', d: `M${best.join(' ')}` }),
          bound.length > 0 && svg('path', { class: 'bound', d: `M${bound.join(' ')}` }),
          svg('text', { x: right + 6, y: y(objective) - 1 }, `Cost ${number(objective)}`),
          lowerBound !== undefined && svg('text', { x: right + 6, y: y(lowerBound) + 11 }, `Bound ${number(lowerBound)}`),
          svg('text', { x: 0, y: HEIGHT - 8 }, '0 s'),
          svg('text', { x: right, y: HEIGHT - 8, 'text-anchor': 'end' }, `${number(seconds, 1)} s`),
        ),
    remark('No plan can cost less than the bound.'),
  );
}
