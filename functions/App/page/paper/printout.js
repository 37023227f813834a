// The plan on paper: its figures and its chart, then a list for each line and shift.
import { crop, fetchChart } from '../gantt/drawing.js';
import { legendOf } from '../gantt/legend.js';
import { lateOrders } from '../plan/losses.js';
import { linesOf } from '../plan/sequences.js';
import { tilesOf } from '../plan/tiles.js';
import { box, html, remark } from '../shell/dom.js';
import { moment, stamp } from '../shell/figures.js';
import { workLists } from './work-lists.js';

const MOST_ORDERS_IN_A_STRIP = 50;

/**
 * @param {Shown} shown
 * @param {string} title
 */
export async function printPlan(shown, title) {
  const { instance, result, running } = shown;
  const fitsOneStrip = linesOf(result).every(line => line.sequence.length <= MOST_ORDERS_IN_A_STRIP);
  const { chart, strips } = await fetchChart(shown, fitsOneStrip ? { width: '1280' } : { format: 'svg' });
  const { width } = chart.viewBox.baseVal;
  // Each strip becomes a picture of its own, so that no page break cuts one.
  const pictures = strips.map((strip, index) => {
    const picture = /** @type {SVGSVGElement} */ (chart.cloneNode());
    picture.append(...(index === 0 ? chart.querySelectorAll('defs') : []), strip);
    return crop(picture, [20, Number(strip.dataset.top), width - 40, Number(strip.dataset.height)]);
  });
  const start = result.tasks.at(0)?.startsAt;
  const facts = [
    start && `From ${moment(start)}`,
    running && `version ${running.version}`,
    `printed ${stamp(new Date().toISOString())}`,
  ];
  document.querySelector('.sheet')?.remove();
  const sheet = box(
    'sheet',
    box('row', html('h2', { class: 'title' }, title), box('grow'), remark(facts.filter(Boolean).join(' · '))),
    box('tiles', ...tilesOf(instance, result).slice(0, -1)),
    box('row legend', ...legendOf(shown)),
    ...pictures,
    lateOrders(shown),
    ...workLists(shown, title),
  );
  // Each character is escaped, so the title is text and nothing else.
  document.documentElement.style.setProperty(
    '--sheet-title',
    `"${[...title].map(letter => `\\${letter.codePointAt(0)?.toString(16)} `).join('')}"`,
  );
  document.body.append(sheet);
  addEventListener('afterprint', () => sheet.remove(), { once: true });
  print();
}
