// Where time is lost, and which orders pay for it.
import { swatch } from '../gantt/legend.js';
import { timeText } from '../orders/job-table.js';
import { box, button, card, remark, scroll, table } from '../shell/dom.js';
import { span, when } from '../shell/figures.js';
import { reworded, taskName } from '../shell/words.js';
import { isSetup, minutesOf } from './measures.js';

const MOST_ROWS = 6;
const MOST_LATE_ORDERS = 200;

/** @param {Result} result */
export function lossesByCause(result) {
  /** @type {Map<string, Task[]>} */
  const causes = new Map();
  for (const task of result.tasks.filter(each => each.type !== 'job' && each.type !== 'downtime')) {
    const label = taskName(task.type) + (task.cause ? `: ${reworded(task.cause)}` : '');
    causes.set(label, [...(causes.get(label) ?? []), task]);
  }
  const rows = [...causes]
    .map(([label, tasks]) => ({ label, tasks, minutes: minutesOf(tasks) }))
    .sort((one, other) => other.minutes - one.minutes);
  return card(
    'Lost time by cause',
    rows.length === 0
      ? remark('No time is lost in this plan.')
      : scroll(
          'Causes',
          table(
            ['Cause', '', 'Times', 'Lost'],
            rows.map(({ label, tasks, minutes }) => {
              const bar = box(`bar fill-${tasks[0].type}`);
              bar.style.width = `${(100 * minutes) / rows[0].minutes}%`;
              return [label, bar, String(tasks.length), span(minutes)];
            }),
            ['', 'track', 'number', 'number'],
          ),
        ),
  );
}

/**
 * A wait is not counted: it is no work between two orders.
 *
 * @param {Result} result
 * @param {(job: string) => void} reveal
 */
export function costliestChangeovers(result, reveal) {
  /** @type {{from: string, to: string, tasks: Task[]}[]} */
  const changeovers = [];
  let [from, tasks] = ['start', /** @type {Task[]} */ ([])];
  for (const [index, task] of result.tasks.entries()) {
    if (task.line !== result.tasks[index - 1]?.line) [from, tasks] = ['start', []];
    if (task.job !== undefined && task.type === 'job') {
      if (tasks.length > 0 && task.job !== from) changeovers.push({ from, to: task.job, tasks });
      [from, tasks] = [task.job, []];
    } else if (isSetup(task)) {
      tasks.push(task);
    }
  }
  const worst = changeovers.sort((one, other) => minutesOf(other.tasks) - minutesOf(one.tasks)).slice(0, MOST_ROWS);
  return card(
    'Longest changeovers',
    worst.length === 0
      ? remark('No changeover takes time.')
      : scroll(
          'Changeovers by length',
          table(
            ['Orders', 'When', 'Lost'],
            worst.map(each => [
              box(
                '',
                ...[...new Set(each.tasks.map(task => task.type))].map(type =>
                  Object.assign(swatch(type, ''), { title: taskName(type) }),
                ),
                button(`${each.from} → ${each.to}`, () => reveal(each.to), { class: 'link' }),
              ),
              when(each.tasks[0].startsAt, each.tasks[0].start),
              span(minutesOf(each.tasks)),
            ]),
            ['', '', 'number'],
          ),
        ),
  );
}

/**
 * @param {Shown} shown
 * @param {(job: string) => void} [reveal] Not on paper.
 */
export function lateOrders({ instance, result }, reveal) {
  const due = new Map(instance.jobs.map(job => [String(job.id), job.due]));
  const late = (result.lateJobs ?? []).toSorted((one, other) => other.minutes - one.minutes);
  const rows = late
    .slice(0, reveal && MOST_LATE_ORDERS)
    .map(({ job, minutes }) => [
      reveal ? button(job, () => reveal(job), { class: 'link' }) : job,
      timeText(instance, due.get(job), true),
      span(minutes),
    ]);
  const list = table(['Order', 'Due', 'Late by'], rows, ['', '', 'number']);
  return rows.length > 0 && card('Orders that end late', reveal ? scroll('Late orders by delay', list) : list);
}
