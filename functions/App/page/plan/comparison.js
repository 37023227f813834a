// The shown plan beside another: their figures, the orders that are late in only one, and the other's chart.
import { sectionsOf } from '../forms/kinds.js';
import { isSame, valueAt } from '../forms/paths.js';
import { Gantt } from '../gantt/gantt.js';
import { listSaved, loadPlan } from '../saved/store.js';
import { box, button, card, fill, html, labelled, remark, select, table } from '../shell/dom.js';
import { listed, number, signed, span } from '../shell/figures.js';
import { changeoverMinutes, endOf, minutesLate } from './measures.js';
import { meaningOfCost } from './tiles.js';

const OF_A_LINE = {
  shifts: 'calendar.shifts',
  overtime: 'calendar.overtime',
  downtime: 'calendar.downtime',
  changeovers: 'transitions',
  'changeover costs': 'transitionCosts',
  'what is on the line': 'previous',
  speeds: 'speed',
};
const OF_THE_PLAN = { orders: 'jobs', start: 'start', 'what counts': 'objective', crews: 'setupCrews' };

/**
 * @param {Instance} one
 * @param {Instance} other
 */
function inputDifferences(one, other) {
  if (isSame(one, other)) return 'Both are for the same orders and set-up.';
  /**
   * @param {Instance} instance
   * @param {string} path
   */
  const byLine = (instance, path) =>
    sectionsOf(instance)
      .map(line => valueAt(line, path) ?? null)
      .filter(Boolean);
  const names = [
    ...Object.entries(OF_THE_PLAN).filter(([, path]) => !isSame(one[path], other[path])),
    ...Object.entries(OF_A_LINE).filter(([, path]) => !isSame(byLine(one, path), byLine(other, path))),
  ].map(([name]) => name);
  return `Their input differs${names.length > 0 ? ` in: ${names.join(', ')}` : ''}.`;
}

/**
 * @param {Plan} plan
 * @param {Plan} other
 */
function figures(plan, other) {
  const [mine, theirs] = [plan.result, other.result];
  /**
   * @param {string} label
   * @param {(result: Result) => number} measure
   * @param {(value: number) => string} write
   * @param {(result: Result) => string} [show]
   */
  const row = (label, measure, write, show = result => write(measure(result))) => {
    const change = measure(mine) - measure(theirs);
    return [
      label,
      show(mine),
      show(theirs),
      html('span', { class: Math.abs(change) > 1e-6 && (change < 0 ? 'good' : 'bad') }, signed(change, write)),
    ];
  };
  /**
   * @param {Result} one
   * @param {Result} another
   */
  const onlyLate = (one, another) =>
    listed(
      (one.lateJobs ?? []).map(late => late.job).filter(job => !another.lateJobs?.some(late => late.job === job)),
      6,
    ) || '–';
  const isSameStart = plan.instance.start === other.instance.start;
  return table(
    ['', `${plan.label} (shown above)`, other.label, 'Difference'],
    [
      row(isSameStart ? 'Plan ends' : 'Length of the plan', result => result.makespan, span, isSameStart ? endOf : undefined),
      row('Changeovers', changeoverMinutes, span),
      ...(mine.transitionCost || theirs.transitionCost
        ? [row('Changeover costs', result => result.transitionCost ?? 0, number)]
        : []),
      row('Late orders', result => result.lateJobs?.length ?? 0, number),
      row('Time late, in all', minutesLate, span),
      ['Late only in this plan', onlyLate(mine, theirs), onlyLate(theirs, mine), ''],
      row('Cost', result => result.objective, number),
    ],
  );
}

/** @param {(plan: Plan) => unknown} use Makes the other plan the shown one. */
export function comparison(use) {
  /** @type {{plan: Plan, others: Plan[]} | undefined} */
  let given;
  /** @type {Plan[]} */
  let loaded = [];
  /** @type {string[]} */
  let savedNames = [];
  /** @type {Plan | undefined} */
  let drawn;
  let chosen = '';
  const [chooser, body, heading] = [box('row ends'), box('stack'), html('h2')];
  const gantt = new Gantt('Chart of the other plan', heading);
  gantt.element.className = 'stack';

  /** @param {{label: string, name?: string}} choice */
  async function choose({ label, name }) {
    if (name) loaded = [{ ...(await loadPlan(name)).plan, label }];
    chosen = label;
    draw();
  }

  function draw() {
    if (!given) return;
    const { plan, others } = given;
    const other = [...others, ...loaded].find(each => each.label === chosen);
    const choices = [
      { label: 'nothing' },
      ...others.map(({ label }) => ({ label })),
      ...savedNames.map(name => ({ label: `Saved: ${name}`, name })),
    ];
    const list = select(
      choices.map(choice => ({ ...choice, chosen: choice.label === (other?.label ?? 'nothing') })),
      choose,
    );
    // A list that is in use must not close under the planner's hand.
    const old = chooser.querySelector('select');
    if (old?.textContent !== list.textContent || old.value !== list.value) fill(chooser, labelled('Compare with', list));
    gantt.element.hidden = !other;
    heading.textContent = other?.label ?? '';
    fill(
      body,
      other && figures(plan, other),
      other &&
        box(
          'row',
          remark(`${inputDifferences(plan.instance, other.instance)} ${meaningOfCost(plan.instance)}`),
          box('grow'),
          button('Go on with the other plan', () => use(other)),
        ),
    );
    if (other && other.result !== drawn?.result) gantt.show(other);
    drawn = other;
  }

  return {
    element: card('Compare', chooser, body, gantt.element),
    /** @param {string | undefined} job */
    select: job => gantt.select(job, false),
    /** @param {string} label */
    choose: label => choose({ label }),
    /**
     * @param {Plan} plan
     * @param {Plan[]} others
     */
    show(plan, others) {
      given = { plan, others };
      draw();
    },
    async listSaved() {
      savedNames = (await listSaved()).plans.map(entry => entry.name);
      draw();
    },
  };
}
