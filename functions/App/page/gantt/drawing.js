// Takes the service's chart into the page.
import { report } from '../shell/api.js';
import { reworded, taskName } from '../shell/words.js';

let charts = 0;

/**
 * @param {Shown} shown
 * @param {Parameters<typeof report>[1]} options
 */
export async function fetchChart(shown, options) {
  const text = await (await report(shown, options)).text();
  const chart = document.importNode(new DOMParser().parseFromString(text, 'image/svg+xml').documentElement, true);
  if (!(chart instanceof SVGSVGElement)) throw new Error('The service sent no chart.');

  // A texture's id must be unique in the page, or a chart would borrow that of a hidden one.
  const suffix = `-${++charts}`;
  for (const pattern of chart.querySelectorAll('pattern')) {
    for (const shape of chart.querySelectorAll(`[fill="url(#${pattern.id})"]`))
      shape.setAttribute('fill', `url(#${pattern.id}${suffix})`);
    pattern.id += suffix;
  }
  reword(chart, shown.instance);
  return { chart, strips: [...chart.querySelectorAll('g')].filter(group => group.dataset.top) };
}

/**
 * The chart has the words of the formats, and the page the planner's.
 *
 * @param {SVGSVGElement} chart
 * @param {Instance} instance
 */
function reword(chart, { lines }) {
  for (const title of chart.querySelectorAll(':is(.transition, .stoppage, .wait) > title'))
    title.textContent = title.textContent.replace(/^\w+/, taskName);
  for (const text of chart.querySelectorAll('[data-lane] > text + text')) text.textContent = reworded(text.textContent);
  for (const text of chart.querySelectorAll('[data-lane="latest ends"] > text')) text.textContent = 'must end by';
  for (const text of chart.querySelectorAll('g:not([data-line]) > [data-lane*=" setup crew"] > text'))
    text.textContent = reworded(text.textContent);
  if (!lines) for (const text of chart.querySelectorAll('[data-lane="Jobs"] > text')) text.textContent = 'Orders';
}

/**
 * Shows only a part of a chart, at its own scale.
 *
 * @param {SVGSVGElement} chart
 * @param {number[]} area Left, top, width and height.
 */
export function crop(chart, area) {
  chart.setAttribute('viewBox', area.join(' '));
  chart.setAttribute('width', String(area[2]));
  chart.setAttribute('height', String(area[3]));
  return chart;
}

/**
 * The job whose bar an event is about.
 *
 * @param {Event} event
 * @param {string} [bars]
 */
export const jobAt = ({ target }, bars = '[data-job]') =>
  (target instanceof Element && target.closest(bars)?.getAttribute('data-job')) || undefined;
