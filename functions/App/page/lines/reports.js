// What the floor reports: starts, ends, delays, breakdowns and repairs.
import { amount, fieldsOf, time } from '../forms/fields.js';
import { instantOf, localAt, MINUTE } from '../shell/clock.js';
import { openDialog } from '../shell/dialog.js';
import { remark } from '../shell/dom.js';

/** @typedef {import('./running-line.js').RunningLine} RunningLine */

/**
 * @param {RunningLine} line
 * @param {{title: string, about?: string, type: string, data: JsonObject, fields?: Field[], planned?: Json}} report
 *   On a line that follows its reports, the planned time is suggested.
 */
function reportDialog(line, { title, about, type, data, fields = [], planned }) {
  const { instance } = line;
  const suggested =
    line.status.clock === 'wall'
      ? Math.floor(line.now / MINUTE) * MINUTE
      : Math.max(line.now, planned ? instantOf(instance, planned) : 0);
  const shown = localAt(instance, suggested);
  /** @type {JsonObject} */
  const given = { ...data, at: shown };
  openDialog(title, [about && remark(about), fieldsOf(given, [...fields, time('at', 'At', instance)])], {
    Report() {
      const { at, ...rest } = given;
      if (!at) throw new Error('Give the time.');
      if (fields.some(field => field.path === 'minutes') && !(Number(rest.minutes) > 0)) throw new Error('Give the minutes.');
      return line.tell(type, rest, { time: at === shown ? suggested : instantOf(instance, at) });
    },
  });
}

/**
 * @param {RunningLine} line
 * @param {string} id
 */
const tasksOf = (line, id) => line.plan.result.tasks.filter(task => task.type === 'job' && task.job === id);

/**
 * @param {RunningLine} line
 * @param {string} id
 */
export function reportStart(line, id) {
  const [first, names] = [tasksOf(line, id).at(0), line.status.lines];
  const fields = names && [{ path: 'line', label: 'On', choices: names }];
  reportDialog(line, {
    title: `${id} has started`,
    type: 'job.started',
    data: { id, line: first?.line },
    fields,
    planned: first?.startsAt,
  });
}

/**
 * @param {RunningLine} line
 * @param {string} id
 */
export const reportFinish = (line, id) =>
  reportDialog(line, {
    title: `${id} has finished`,
    about: 'If only a part was made, give the minutes that the rest needs. It is then planned again.',
    type: 'job.finished',
    data: { id },
    fields: [amount('remainder', 'Still to make, min', 'nothing')],
    planned: tasksOf(line, id).at(-1)?.endsAt,
  });

/**
 * @param {RunningLine} line
 * @param {string | undefined} name
 */
export const reportDelay = (line, name) =>
  reportDialog(line, {
    title: `Delay on ${name ?? line.status.line}`,
    about: 'What follows the work that is under way starts this much later.',
    type: 'line.delayed',
    data: { line: name },
    fields: [amount('minutes', 'Minutes')],
  });

/**
 * @param {RunningLine} line
 * @param {string | undefined} name
 */
export const reportBreakdown = (line, name) =>
  reportDialog(line, {
    title: `Breakdown on ${name ?? line.status.line}`,
    about: 'The line stops at once, and the running order goes on after the repair.',
    type: 'downtime.added',
    data: { line: name, name: 'Breakdown' },
    fields: [amount('minutes', 'Expected minutes'), { path: 'name', label: 'Reason' }],
  });

/**
 * @param {RunningLine} line
 * @param {string | undefined} name
 * @param {JsonObject} stop
 */
export const reportRepair = (line, name, stop) =>
  reportDialog(line, {
    title: `${name ?? line.status.line} runs again`,
    type: 'downtime.removed',
    data: { line: name, to: new Date(instantOf(line.instance, stop.to)).toISOString() },
  });
