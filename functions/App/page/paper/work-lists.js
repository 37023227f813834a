// What each line does in each shift, with a row for every order and every changeover.
import { columnField, ruledColumns, KINDS } from '../forms/kinds.js';
import { objectAt, valueAt } from '../forms/paths.js';
import { columnsOf } from '../orders/job-table.js';
import { isSetup } from '../plan/measures.js';
import { linesOf } from '../plan/sequences.js';
import { box, html, remark } from '../shell/dom.js';
import { moment, number, span } from '../shell/figures.js';
import { reworded, taskName } from '../shell/words.js';
import { shiftsOf } from './shifts.js';

const MOST_COLUMNS = 7;

/**
 * @param {Shown} shown
 * @param {string} title Of a single line.
 */
export function workLists(shown, title) {
  const { instance, result } = shown;
  const jobs = new Map(instance.jobs.map(job => [String(job.id), job]));
  const late = new Map(result.lateJobs?.map(({ job, minutes }) => [job, `${span(minutes)} late`]));
  const columns = columnsOf(instance, MOST_COLUMNS);
  const deciding = [
    ...new Set([
      ...(instance.kind === 'filling' ? KINDS.filling.job.slice(0, 3).map(field => field.path) : []),
      ...ruledColumns(instance),
    ]),
  ].map(name => columnField(instance, [], name));
  const headers = ['No.', 'Start', 'End', 'Takes', 'Order', ...columns.map(column => column.header), 'Note', 'Done'];

  /**
   * @param {Json} from
   * @param {Json} to
   */
  const changes = (from, to) =>
    deciding.flatMap(({ path, label }) => {
      const [before, after] = [valueAt(from, path), valueAt(to, path)];
      return before !== undefined && after !== undefined && before !== after ? `${label} ${before} → ${after}` : [];
    });

  /** @param {{name?: string, sequence: string[]}} line */
  function listOf({ name, sequence }) {
    const places = new Map(sequence.map((id, index) => [id, index]));
    const previous = instance.lines?.find(each => each.name === name)?.previous ?? objectAt(instance, 'line.previous');
    let last = -1;
    /**
     * @param {import('./shifts.js').Entry} entry
     * @param {string} shift
     */
    function row({ task, isContinued }, shift) {
      /**
       * @param {string | undefined} iso
       * @param {number} minutes
       */
      const clock = (iso, minutes) =>
        !iso
          ? number(minutes)
          : shift.startsWith(moment(iso).slice(0, -5))
            ? iso.slice(11, 16)
            : `${moment(iso).slice(0, 3)} ${iso.slice(11, 16)}`;
      const times = [
        clock(task.startsAt, task.start),
        clock(task.endsAt, task.end),
        `${number(task.end - task.start, 0)} min`,
      ].map(text => html('td', { class: 'number' }, text));
      const job = task.type === 'job' && jobs.get(task.job ?? '');
      if (!job) {
        const details =
          task.type === 'transition'
            ? changes(last < 0 ? previous : jobs.get(sequence[last]), jobs.get(sequence[last + 1])).join(', ')
            : '';
        const text = [taskName(task.type), details || (task.type === 'downtime' ? task.cause : reworded(task.cause ?? ''))]
          .filter(Boolean)
          .join(': ');
        return html(
          'tr',
          { class: isSetup(task) ? 'changeover' : 'pause' },
          html('td'),
          ...times,
          html('td', { colspan: columns.length + 3 }, text + (isContinued ? ' (continued)' : '')),
        );
      }
      last = places.get(String(job.id)) ?? last;
      const tanks = Object.entries(task.tanks ?? {})
        .map(([coater, tank]) => `${coater} ${tank}`)
        .join(', ');
      return html(
        'tr',
        { class: 'order' },
        html('td', { class: 'number' }, String(last + 1)),
        ...times,
        html('th', { scope: 'row' }, String(job.id)),
        ...columns.map(({ cell }) => html('td', {}, cell(job))),
        html(
          'td',
          {},
          [isContinued && 'continued', late.get(String(job.id)), tanks && `tanks: ${tanks}`].filter(Boolean).join('; '),
        ),
        html('td', {}, box('tick')),
      );
    }
    // One table, so that a line's columns align through all its shifts and its name heads every page.
    const table = html(
      'table',
      { class: 'work-list' },
      html(
        'thead',
        {},
        html('tr', {}, html('th', { colspan: headers.length, scope: 'colgroup', class: 'line' }, name ?? title)),
        html('tr', {}, ...headers.map((header, index) => html('th', { scope: 'col', class: index < 4 && 'number' }, header))),
      ),
      ...shiftsOf(shown, name).map(({ title: shift, entries }) =>
        html(
          'tbody',
          {},
          shift && html('tr', { class: 'shift' }, html('th', { colspan: headers.length, scope: 'rowgroup' }, shift)),
          ...entries.map(entry => row(entry, shift)),
        ),
      ),
    );
    return sequence.length > 0 ? table : remark(`${name ?? title} has no orders.`);
  }

  return linesOf(result).map(listOf);
}
