// The chart's lines and bars, in its own coordinates. They are read once, so that dragging measures nothing.

/** @typedef {{job: string, left: number, right: number, eligible: string[] | undefined}} Bar */
/** @typedef {{line: string, index: string, top: number, height: number, bars: Bar[]}} Row */

/**
 * The pieces of an order that pauses count as one bar.
 *
 * @param {Element} chart
 * @returns {Row[]}
 */
export const rowsOf = chart =>
  /** @type {SVGGElement[]} */ ([...chart.querySelectorAll('g[data-row]')]).map(row => {
    /** @type {Map<string, Bar>} */
    const bars = new Map();
    for (const rect of row.querySelectorAll('[data-lead] > rect:first-of-type')) {
      const { job = '', eligible } = rect.parentElement?.dataset ?? {};
      const left = Number(rect.getAttribute('x'));
      bars.set(job, {
        job,
        left: bars.get(job)?.left ?? left,
        right: left + Number(rect.getAttribute('width')),
        eligible: eligible?.split(' '),
      });
    }
    const { line = '', row: index = '', y, rowHeight } = row.dataset;
    return { line, index, top: Number(y), height: Number(rowHeight), bars: [...bars.values()] };
  });

/**
 * @param {Row[]} rows
 * @param {string | undefined} job
 */
export function locate(rows, job) {
  const row = rows.find(each => each.bars.some(bar => bar.job === job));
  const bar = row?.bars.find(each => each.job === job);
  return row && bar && { row, bar };
}

/**
 * @param {Row} row
 * @param {Bar} bar
 */
export const canRun = (row, bar) => bar.eligible?.includes(row.index) ?? true;

/** @param {Bar} bar */
export const middleOf = bar => (bar.left + bar.right) / 2;

/**
 * The order before which another would go if it were dropped here.
 *
 * @param {Row} row
 * @param {number} x
 */
export const barAfter = (row, x) => row.bars.find(bar => middleOf(bar) > x);
