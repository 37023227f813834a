// A plan's figures, and how two plans differ in them.
import { count, listed, number, signed, span, when } from '../shell/figures.js';

/** @param {Task} task */
export const isSetup = ({ type }) => type === 'transition' || type === 'stoppage' || type === 'cleaning';

/** @param {Task[]} tasks */
export const minutesOf = tasks => tasks.reduce((sum, task) => sum + task.end - task.start, 0);

/** @param {Result} result */
export const changeoverMinutes = result => minutesOf(result.tasks.filter(isSetup));

/** @param {Result} result */
export const minutesLate = result => (result.lateJobs ?? []).reduce((sum, job) => sum + job.minutes, 0);

/** @param {Result} result */
export const endOf = result => when(result.tasks.find(task => task.end >= result.makespan - 1e-6)?.endsAt, result.makespan);

/**
 * What the second plan changes against the first.
 *
 * @param {Result} before
 * @param {Result} after
 */
export function differences(before, after) {
  const [was, is] = [before, after].map(result => result.lateJobs?.map(late => late.job) ?? []);
  const [nowLate, nowOnTime] = [
    is.filter(job => !was.includes(job)),
    was.filter(job => !is.includes(job) && after.sequence.includes(job)),
  ];
  return [
    `Cost ${number(after.objective)} (${signed(after.objective - before.objective)}), changeovers ${signed(changeoverMinutes(after) - changeoverMinutes(before), span)}, ` +
      `end of the plan ${signed(after.makespan - before.makespan, span)}.`,
    ...(nowLate.length > 0 ? [`${count(nowLate.length, 'order')} now late: ${listed(nowLate)}.`] : []),
    ...(nowOnTime.length > 0 ? [`${count(nowOnTime.length, 'order')} now on time: ${listed(nowOnTime)}.`] : []),
  ];
}
