// A plan on paper and in files.
import { printPlan } from '../paper/printout.js';
import { report } from '../shell/api.js';
import { button, download, select } from '../shell/dom.js';

const OTHER_FORMATS = { csv: 'Table (CSV)', svg: 'Chart (SVG)', json: 'For programs (JSON)' };

/** @param {Shown} shown */
export const titleOf = ({ instance, running }) => running?.line ?? instance.name ?? 'Lineup';

/** @param {() => Shown | undefined} current */
export function exportControls(current) {
  /** @param {string} format */
  async function save(format) {
    const shown = current();
    if (!shown) return;
    const content =
      format === 'json' ? new Blob([JSON.stringify(shown.result, null, 2)]) : await (await report(shown, { format })).blob();
    // Never the order list's own name, which the download would replace.
    download(content, `${titleOf(shown)} plan.${format}`);
  }
  const formats = [
    { label: 'More…', format: '', chosen: true },
    ...Object.entries(OTHER_FORMATS).map(([format, label]) => ({ format, label })),
  ];
  const more = select(
    formats,
    ({ format }) => {
      more.selectedIndex = 0;
      if (format) save(format);
    },
    { 'aria-label': 'Download as', class: 'narrow' },
  );
  return [
    button('Print', () => {
      const shown = current();
      return shown && printPlan(shown, titleOf(shown));
    }),
    button('Excel', () => save('xlsx'), { 'aria-label': 'Download Excel' }),
    more,
  ];
}
