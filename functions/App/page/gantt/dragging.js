// Drags an order along its line or to another, by mouse or finger. Only two marks move, so the chart is not painted again.
import { box } from '../shell/dom.js';
import { jobAt } from './drawing.js';
import { barAfter, canRun, locate } from './rows.js';

const LEAST_PIXELS = 5;
const EDGE_PIXELS = 30;
const SCROLL_PIXELS = 12;

/**
 * @param {number} position
 * @param {number} from
 * @param {number} to
 */
const scrollStep = (position, from, to) =>
  position > to - EDGE_PIXELS ? SCROLL_PIXELS : position < from + EDGE_PIXELS ? -SCROLL_PIXELS : 0;

/**
 * @param {HTMLElement} plot
 * @param {() => import('./rows.js').Row[]} rows
 * @param {(job: string, row: import('./rows.js').Row, before: string | undefined) => void} dropped
 */
export function enableDragging(plot, rows, dropped) {
  // Browsers ignore touch-action inside a picture, and would scroll.
  plot.addEventListener(
    'touchstart',
    event => plot.closest('.movable') && jobAt(event, '[data-lead]') && event.preventDefault(),
    { passive: false },
  );
  plot.addEventListener('pointerdown', press => {
    const [job, all, chart] = [jobAt(press, '[data-lead]'), rows(), plot.querySelector('svg')];
    const from = locate(all, job);
    if (!job || !from || !chart || press.button !== 0 || !press.isPrimary || !plot.closest('.movable')) return;
    const origin = chart.viewBox.baseVal.x;
    const [caret, ghost, drag] = [box('caret'), box('ghost', job), new AbortController()];
    const shades = all
      .filter(row => !canRun(row, from.bar))
      .map(({ top, height }) => {
        const shade = box('shade');
        Object.assign(shade.style, { top: `${top}px`, height: `${height}px`, width: `${chart.viewBox.baseVal.width}px` });
        return shade;
      });
    let { clientX: x, clientY: y } = press;
    let frame = 0;

    const target = () => {
      const { left, top } = plot.getBoundingClientRect();
      const row = all.findLast(each => each.top <= y - top) ?? all[0];
      return { row, before: barAfter(row, x - left + plot.scrollLeft + origin) };
    };
    const follow = () => {
      const { left, right } = plot.getBoundingClientRect();
      const [across, down] = [scrollStep(x, left, right), scrollStep(y, 0, innerHeight)];
      if (across) plot.scrollLeft += across;
      if (down) scrollBy(0, down);
      const { row, before } = target();
      const place = (before?.left ?? row.bars.at(-1)?.right ?? origin + 2) - origin;
      caret.style.transform = `translate(${place}px, ${row.top}px) scaleY(${canRun(row, from.bar) ? row.height : 0})`;
      ghost.style.transform = `translate(${x + 12}px, ${y - 36}px)`;
      frame = requestAnimationFrame(follow);
    };
    /** @param {boolean} drops */
    const end = drops => {
      const { row, before } = target();
      drag.abort();
      cancelAnimationFrame(frame);
      for (const mark of [caret, ghost, ...shades]) mark.remove();
      if (drops && frame) dropped(job, row, before?.job);
    };
    const { signal } = drag;
    addEventListener(
      'pointermove',
      event => {
        if (event.pointerId !== press.pointerId) return;
        ({ clientX: x, clientY: y } = event);
        if (frame || Math.hypot(x - press.clientX, y - press.clientY) < LEAST_PIXELS) return;
        plot.append(...shades, caret, ghost);
        follow();
      },
      { signal },
    );
    addEventListener('pointerup', event => end(event.pointerId === press.pointerId), { signal });
    addEventListener('pointercancel', () => end(false), { signal });
    addEventListener('keydown', event => event.key === 'Escape' && end(false), { signal });
  });
}
