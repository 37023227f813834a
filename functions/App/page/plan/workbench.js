// The shown plan: its figures, its chart with the planner's moves, and what it is compared with.
import { isSame, listAt } from '../forms/paths.js';
import { sectionsOf } from '../forms/kinds.js';
import { Gantt } from '../gantt/gantt.js';
import { editOrder } from '../orders/order-dialog.js';
import { sourcesOf } from '../orders/sources.js';
import { workLists } from '../paper/work-lists.js';
import { box, bullets, button, fill, fold, html, scroll } from '../shell/dom.js';
import { count, span, when } from '../shell/figures.js';
import { reasons } from '../shell/notice.js';
import { turns } from '../shell/pacing.js';
import { reworded } from '../shell/words.js';
import { comparison } from './comparison.js';
import { costliestChangeovers, lateOrders, lossesByCause } from './losses.js';
import { differences } from './measures.js';
import { pricePunctuality } from './punctuality.js';
import { lineOf, moved, sequencesOf } from './sequences.js';
import { price } from './solving.js';
import { tilesOf } from './tiles.js';

const HINT = 'Drag an order to move it, or select it and press Shift with an arrow key.';

export class Workbench {
  /** Has the run's progress. */
  progress = box('');
  #desk;
  #solver;
  /** @type {Plan | undefined} */
  #drawn;
  /**
   * The planner's list, run in the order of its rows.
   *
   * @type {{instance: Instance, result?: Result} | undefined}
   */
  #listed;
  /**
   * The sequences of a move that is still being priced.
   *
   * @type {Sequences | undefined}
   */
  #moving;
  #nextMove = turns();
  #parts = {
    tiles: box('tiles'),
    warnings: box(''),
    actions: box('row'),
    details: box('columns halves'),
    list: scroll('Work lists'),
  };
  #answer = html('div', { 'aria-live': 'polite' });
  #status = html('p', { class: 'muted', role: 'status' }, HINT);
  #heading = html('h2');
  #gantt = new Gantt('Gantt chart', this.#heading);
  #lists = fold('Lists by line and shift', this.#parts.list);

  /**
   * @param {import('./desk.js').Desk} desk
   * @param {{solve: (pins?: Sequences) => unknown, abandon: () => unknown}} solver
   */
  constructor(desk, solver) {
    this.#desk = desk;
    this.#solver = solver;
    this.comparison = comparison(plan => this.#use(plan));
    this.#gantt.onSelect = () => {
      this.#describeSelection();
      this.comparison.select(this.#gantt.selected);
    };
    this.#gantt.onMove = (job, line, to) => this.#move(job, line, to);
    this.#gantt.element.append(box('row selection', this.#status, box('grow'), this.#parts.actions), this.#answer);
    this.#lists.className = 'card';
    this.#lists.addEventListener('toggle', () => this.#list());
    const { tiles, warnings, details } = this.#parts;
    this.element = box('stack', tiles, warnings, this.#gantt.element, this.comparison.element, details, this.#lists);
  }

  draw() {
    const { plan, reading } = this.#desk.state;
    this.element.hidden = !plan;
    if (!plan) return;
    const { instance, result } = plan;
    if (instance !== this.#listed?.instance && reading && !this.#desk.isPlanStale) this.#priceList(instance, reading.ownOrder);
    const own = this.#listed?.instance === instance ? this.#listed.result : undefined;
    this.#heading.textContent = plan.label;
    fill(this.#parts.tiles, ...tilesOf(instance, result, own));
    this.comparison.show(plan, [
      ...this.#desk.others.filter(other => other.result !== result),
      ...(own ? [{ label: 'Your list, row by row', instance, result: own }] : []),
      ...(result.alternatives ?? []).map((other, index) => ({ label: `Alternative ${index + 1}`, instance, result: other })),
    ]);
    if (plan.result === this.#drawn?.result) return;
    this.#drawn = plan;
    const pins = [...Object.values(plan.pins ?? {}), ...[instance, ...sectionsOf(instance)].map(each => listAt(each, 'pinned'))]
      .flat()
      .map(String);
    const pinNote = `The plan starts with ${count(new Set(pins).size, 'pinned order')}. What is left to gain holds for such plans only.`;
    fill(this.#parts.warnings, bullets([...(result.warnings ?? []).map(reworded), ...(pins.length > 0 ? [pinNote] : [])]));
    const reveal = (/** @type {string} */ job) => this.#gantt.select(job);
    const isLine = instance.kind !== 'min-sum';
    fill(
      this.#parts.details,
      lateOrders(plan, reveal),
      isLine && costliestChangeovers(result, reveal),
      isLine && lossesByCause(result),
      this.progress,
    );
    fill(this.#answer);
    this.#list();
    this.#describeSelection();
    this.#gantt.show(plan, { pinned: { jobs: pins, label: 'Pinned' } });
  }

  /**
   * A list whose order breaks a hard rule has no plan, and is left out of the comparison.
   *
   * @param {Instance} instance
   * @param {Sequences} [assigned]
   */
  #priceList(instance, assigned) {
    /** @type {{instance: Instance, result?: Result}} */
    const listed = (this.#listed = { instance });
    if (instance.lines && !assigned) return;
    const priced = (/** @type {Result} */ result) => {
      listed.result = result;
      this.draw();
    };
    price(instance, assigned, () => listed === this.#listed, priced).catch(() => {});
  }

  /** @param {Plan} plan */
  #use(plan) {
    const [desk, shown] = [this.#desk, this.#desk.state.plan];
    this.#solver.abandon();
    if (shown) desk.others = [shown, ...desk.others.filter(other => other.label !== shown.label && other.label !== plan.label)];
    if (isSame(plan.instance, desk.instance)) return desk.set({ plan });
    const then = desk.steps.back.findLast(
      state => isSame(state.reading?.instance, plan.instance) && isSame(state.reading?.line, state.sources.line),
    );
    return then ? desk.set({ ...then, plan }) : desk.open(sourcesOf(plan.instance), plan);
  }

  /**
   * @param {string} job
   * @param {string} line
   * @param {{before?: string, by?: number}} to
   */
  async #move(job, line, to) {
    const before = this.#desk.state.plan;
    if (!before) return;
    // Keys may be pressed faster than moves are priced, so a step counts from where the job is bound for.
    const from = this.#moving ?? sequencesOf(before.result);
    const sequences = moved(from, job, line, to);
    if (isSame(sequences, from)) return;
    this.#solver.abandon();
    const isLatest = this.#nextMove();
    let shown = before;
    this.#moving = sequences;
    const target = lineOf(sequences, job);
    const place = `place ${sequences[target].indexOf(job) + 1}${target && ` on ${target}`}`;
    this.#say(`Moving ${job} to ${place}…`, 'muted');
    await price(
      before.instance,
      sequences,
      () => isLatest() && this.#desk.state.plan === shown,
      result => {
        const isFirst = shown === before;
        this.#moving = undefined;
        shown = {
          instance: before.instance,
          result,
          label: `${before.label.replace(/, with your moves$/, '')}, with your moves`,
        };
        if (before.label !== shown.label)
          this.#desk.others = [before, ...this.#desk.others.filter(other => other.label !== before.label)];
        this.#desk.set({ plan: shown }, isFirst);
        this.#say(`Moved ${job} to ${place}. ${differences(before.result, result).join(' ')}`, 'moved');
      },
    ).catch(failure => isLatest() && this.#say(`${job} cannot go there. ${reasons(failure).slice(0, 2).join(' ')}`, 'bad'));
    if (isLatest()) this.#moving = undefined;
  }

  /**
   * @param {string} text
   * @param {string} tone
   */
  #say(text, tone) {
    Object.assign(this.#status, { textContent: text, className: tone });
  }

  #describeSelection() {
    const [job = '', plan] = [this.#gantt.selected, this.#desk.state.plan];
    if (!plan) return;
    const task = plan.result.tasks.find(each => each.type === 'job' && each.job === job);
    const [sequences, late] = [sequencesOf(plan.result), plan.result.lateJobs?.find(each => each.job === job)];
    const line = lineOf(sequences, job);
    const place = task ? sequences[line].indexOf(job) + 1 : 0;
    const lateness = late ? ` It ends ${span(late.minutes)} late.` : '';
    this.#say(
      task
        ? `${job} is at place ${place}${line && ` on ${line}`} and starts ${when(task.startsAt, task.start)}.${lateness}`
        : HINT,
      'muted',
    );
    const pin = () => void this.#solver.solve({ ...plan.pins, [line]: sequences[line].slice(0, place) });
    fill(
      this.#parts.actions,
      late &&
        button('What would on time cost?', () => {
          this.#solver.abandon();
          return pricePunctuality(this.#desk, job, this.#answer);
        }),
      task && button('Change the order…', () => editOrder(this.#desk, job)),
      task &&
        button('Pin up to here and solve', pin, {
          title: 'Keeps this line’s sequence up to the selected order, and plans the rest again',
        }),
      plan.pins && button('Unpin and solve', () => void this.#solver.solve()),
    );
  }

  #list() {
    const { plan } = this.#desk.state;
    fill(this.#parts.list, ...(this.#lists.open && plan ? workLists(plan, plan.instance.name ?? 'The line') : []));
  }
}
