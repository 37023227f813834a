// Shares a line's tasks out to its shifts.
import { objectAt, objectsAt } from '../forms/paths.js';
import { patternOf } from '../setup/calendar-form.js';
import { DAY, DAYS, MINUTE, wallOf, wallText, weekdayOf } from '../shell/clock.js';
import { capital, moment } from '../shell/figures.js';

/** @typedef {{task: Task, isContinued: boolean}} Entry */

/**
 * The shift that a moment lies in. Other time goes by the day.
 *
 * @param {JsonObject[]} shifts
 * @param {number} wall
 */
function periodAt(shifts, wall) {
  const midnight = Math.floor(wall / DAY) * DAY;
  const near = [midnight - DAY, midnight].flatMap(day =>
    shifts.flatMap(shift => {
      const { days, from, minutes } = patternOf(shift);
      const start = day + from * MINUTE;
      return days.includes(DAYS[weekdayOf(day)]) ? [{ name: shift.name, start, end: start + minutes * MINUTE }] : [];
    }),
  );
  const shift = near.find(({ start, end }) => start <= wall && wall < end);
  const day = (/** @type {number} */ time) => `${moment(wallText(time)).slice(0, -6)} ${wallText(time).slice(0, 4)}`;
  if (shift) {
    const hours = [shift.start, shift.end].map(time => wallText(time).slice(11)).join('–');
    return { title: `${day(shift.start)} · ${capital(String(shift.name ?? 'shift'))} ${hours}`, end: shift.end };
  }
  const end = Math.min(midnight + DAY, ...near.map(({ start }) => start).filter(start => start > wall));
  return { title: day(wall) + (shifts.length > 0 ? ' · Overtime' : ''), end };
}

/**
 * Work that runs through a change of shift stands in both. Closed time is listed only where it interrupts a shift.
 *
 * @param {Shown} shown
 * @param {string | undefined} line
 */
export function shiftsOf({ instance, result }, line) {
  const calendar = instance.lines?.find(each => each.name === line)?.calendar ?? objectAt(instance, 'line.calendar');
  const [shifts, stops] = [objectsAt(calendar, 'shifts'), objectsAt(calendar, 'downtime').map(stop => stop.name ?? 'downtime')];
  /** @type {{title: string, entries: Entry[]}[]} */
  const lists = [];
  const tasks = result.tasks.filter(task => task.line === line && (task.end > task.start || task.type === 'job'));
  const begun = new Set();
  for (const task of tasks.filter(each => each.type !== 'downtime' || stops.includes(each.cause ?? ''))) {
    let [wall, isContinued] = [wallOf(task.startsAt ?? ''), task.type === 'job' && begun.has(task.job)];
    if (task.type === 'job') begun.add(task.job);
    do {
      const { title, end } = task.startsAt ? periodAt(shifts, wall) : { title: '', end: Infinity };
      if (lists.at(-1)?.title !== title) lists.push({ title, entries: [] });
      lists.at(-1)?.entries.push({ task, isContinued });
      [wall, isContinued] = [end, true];
    } while (task.type !== 'downtime' && task.type !== 'wait' && wall < wallOf(task.endsAt ?? ''));
  }
  return lists;
}
