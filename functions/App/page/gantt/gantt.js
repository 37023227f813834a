// The service's Gantt chart with zoom, details and a selected job. It is drawn afresh at each zoom, so labels stay sharp.
import { box, button, checkbox, fill, html, svg } from '../shell/dom.js';
import { turns } from '../shell/pacing.js';
import { enableDragging } from './dragging.js';
import { crop, fetchChart, jobAt } from './drawing.js';
import { legendOf, swatch } from './legend.js';
import { barAfter, canRun, locate, middleOf, rowsOf } from './rows.js';
import { takeTitles, tooltipFor } from './tooltip.js';

const MOST_ZOOM = 64;
const FIRST_JOBS_IN_VIEW = 60;
const MARGIN = 22;

/** @typedef {{jobs: string[], label: string}} Mark */

export class Gantt {
  /** @type {string | undefined} */
  selected;
  /** Called when another job is selected. */
  onSelect = () => {};
  /**
   * Moves a job to a line, and there before another job, to the end, or by some places.
   *
   * @type {((job: string, line: string, to: {before?: string, by?: number}) => void) | undefined}
   */
  onMove;
  /** @type {(Shown & {marks: Record<string, Mark>}) | undefined} */
  #shown;
  /** @type {import('./rows.js').Row[]} */
  #rows = [];
  #foldsClosedTime = true;
  #folding = checkbox('Shrink closed time', true, folds => {
    this.#foldsClosedTime = folds;
    this.#draw();
  });
  #zoom = 0;
  #drawnWidth = 0;
  #nextTurn = turns();
  #labels = box('');
  #plot = box('plot');
  #legend = box('row legend');
  #frame = html('div', { class: 'gantt', tabindex: 0, role: 'application' }, this.#labels, this.#plot);

  /**
   * @param {string} label
   * @param {...Child} actions They stand beside the zoom.
   */
  constructor(label, ...actions) {
    this.#frame.ariaLabel = label;
    const find = html('input', { type: 'search', placeholder: 'Find an order', 'aria-label': 'Find an order' });
    this.element = html(
      'section',
      { class: 'card stack', 'aria-label': `${label} and its tools` },
      box(
        'row',
        ...actions,
        box('grow'),
        this.#folding,
        find,
        button('−', () => this.#zoomTo(this.#zoom / 2), { 'aria-label': 'Zoom out' }),
        button('+', () => this.#zoomTo(this.#zoom * 2), { 'aria-label': 'Zoom in' }),
        button('Fit', () => this.#zoomTo(1)),
      ),
      this.#frame,
      this.#legend,
      tooltipFor(this.#plot),
    );
    find.addEventListener('input', () => {
      const text = find.value.trim().toLowerCase();
      this.select(
        this.#sequence.find(id => id.toLowerCase() === text) ??
          this.#sequence.find(id => text && id.toLowerCase().includes(text)),
      );
    });
    find.addEventListener('keydown', event => event.key === 'Enter' && this.#frame.focus());
    this.#plot.addEventListener('pointerdown', event => jobAt(event) && this.select(jobAt(event), false));
    this.#frame.addEventListener('keydown', event => this.#press(event));
    enableDragging(
      this.#plot,
      () => this.#rows,
      (job, row, before) => before !== job && this.onMove?.(job, row.line, { before }),
    );
    new ResizeObserver(() => this.#frame.clientWidth !== this.#drawnWidth && this.#draw()).observe(this.#frame);
  }

  get #sequence() {
    return this.#shown?.result.sequence ?? [];
  }

  /**
   * @param {Shown} shown
   * @param {Record<string, Mark>} [marks] By class: pinned or marked.
   */
  show(shown, marks = {}) {
    const { result } = shown;
    if (result.sequence.length !== this.#sequence.length && !shown.running) this.#zoom = 0;
    this.#shown = { ...shown, marks };
    const longest = Math.max(...(result.lines ?? [result]).map(line => line.sequence.length));
    this.#zoom ||= Math.min(MOST_ZOOM, 2 ** Math.ceil(Math.log2(Math.max(1, longest / FIRST_JOBS_IN_VIEW))));
    this.#folding.hidden = !result.nonProductive?.downtime;
    this.#frame.classList.toggle('movable', Boolean(this.onMove));
    if (this.selected !== undefined && !result.sequence.includes(this.selected)) this.select(undefined);
    return this.#draw();
  }

  /**
   * @param {string | undefined} job
   * @param {boolean} [reveals]
   */
  select(job, reveals = true) {
    this.selected = job;
    this.#paint();
    if (reveals) this.reveal();
    this.onSelect();
  }

  reveal() {
    this.#plot.querySelector('.selected[data-lead]')?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }

  /** @param {number} zoom */
  #zoomTo(zoom) {
    this.#zoom = Math.min(Math.max(zoom, 1), MOST_ZOOM);
    this.#draw().then(() => this.reveal());
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const factor = { '+': 2, '=': 2, '-': 0.5 }[event.key];
    const along = { ArrowLeft: -1, ArrowRight: 1, Home: -Infinity, End: Infinity }[event.key];
    const across = this.#rows.length > 1 ? { ArrowUp: -1, ArrowDown: 1 }[event.key] : undefined;
    if (factor) this.#zoomTo(this.#zoom * factor);
    if (!along && !across) return;
    event.preventDefault();
    const { row, bar } = locate(this.#rows, this.selected) ?? {};
    if (!row || !bar) return this.select(this.#sequence.at(0));
    if (along && event.shiftKey) return this.onMove?.(bar.job, row.line, { by: along });
    if (along) return this.select(row.bars[Math.min(Math.max(row.bars.indexOf(bar) + along, 0), row.bars.length - 1)].job);
    const beyond =
      across === 1 ? this.#rows.slice(this.#rows.indexOf(row) + 1) : this.#rows.slice(0, this.#rows.indexOf(row)).reverse();
    const next = beyond.find(each => (event.shiftKey ? canRun(each, bar) : each.bars.length > 0));
    if (next && event.shiftKey) this.onMove?.(bar.job, next.line, { before: barAfter(next, bar.left)?.job });
    else if (next) this.select((next.bars.findLast(each => each.left <= middleOf(bar)) ?? next.bars[0]).job);
  }

  async #draw() {
    const [shown, plot, isLatest] = [this.#shown, this.#plot, this.#nextTurn()];
    this.#drawnWidth = this.#frame.clientWidth;
    if (!shown || this.#drawnWidth === 0) return;
    const width = Math.min(200_000, Math.max(400, this.#drawnWidth * this.#zoom + 2 * MARGIN));
    this.#frame.ariaBusy = 'true';
    const {
      chart,
      strips: [strip],
    } = await fetchChart(shown, { width: String(width), 'closed-time': this.#foldsClosedTime ? 'fold' : 'show' });
    if (!isLatest()) return;
    const [left, height] = [Number(strip.dataset.left), Number(strip.dataset.height) - (shown.running ? 4 : MARGIN - 4)];
    const share = plot.scrollLeft && (plot.scrollLeft + plot.clientWidth / 2) / plot.scrollWidth;
    takeTitles(chart);
    this.#rows = rowsOf(chart);
    fill(
      this.#labels,
      crop(svg('svg', { fill: 'currentColor' }, ...chart.querySelectorAll('[data-lane]')), [
        MARGIN,
        0,
        left - MARGIN - 2,
        height,
      ]),
    );
    plot.querySelector('svg')?.remove();
    plot.prepend(crop(chart, [left - 2, 0, width - left - MARGIN + 1, height]));
    plot.scrollLeft = share && share * plot.scrollWidth - plot.clientWidth / 2;
    fill(
      this.#legend,
      ...legendOf(shown),
      ...Object.entries(shown.marks).map(([type, { jobs, label }]) => jobs.length > 0 && swatch(type, label)),
    );
    this.#paint();
    this.#frame.ariaBusy = 'false';
  }

  #paint() {
    const marks = Object.entries(this.#shown?.marks ?? {}).map(([type, { jobs }]) => ({ type, jobs: new Set(jobs) }));
    for (const bar of this.#plot.querySelectorAll('[data-job]')) {
      const job = bar.getAttribute('data-job') ?? '';
      bar.classList.toggle('selected', job === this.selected);
      for (const { type, jobs } of marks) bar.classList.toggle(type, jobs.has(job));
    }
  }
}
