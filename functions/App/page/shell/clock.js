// The plant's clock, wherever the browser is. A local time is text such as 2027-03-22T06:00; an instant is in milliseconds.

export const MINUTE = 60_000;
export const DAY = 1440 * MINUTE;
export const DAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'];
const OFFSET = /(Z|([+-])(\d\d):?(\d\d)?)$/i;

/** @param {string} text */
const offsetIn = text => OFFSET.exec(text.slice(11));

export const browserZone = () => Intl.DateTimeFormat().resolvedOptions().timeZone;

/**
 * A local time as a number to reckon with.
 *
 * @param {string} local
 */
export const wallOf = local =>
  Date.parse(`${(local.length > 10 ? local.slice(0, 19) : `${local}T00:00`).replace(' ', 'T').replace(/(?<=T.*)[Z+-].*/, '')}Z`);

/** @param {number} wall */
export const wallText = wall => (Number.isFinite(wall) ? new Date(wall).toISOString().slice(0, 16) : '');

/**
 * From 0 for Monday.
 *
 * @param {number} wall
 */
export const weekdayOf = wall => (new Date(wall).getUTCDay() + 6) % 7;

/** @param {string} time Such as 06:30. */
export const minutesOf = time =>
  time
    .split(':')
    .slice(0, 2)
    .reduce((sum, part) => 60 * sum + Number(part), 0);

/**
 * @param {JsonObject} clock
 * @param {number} instant
 */
function offsetAt({ start, timeZone }, instant) {
  if (!timeZone && start) {
    const [, , sign, hours = 0, minutes = 0] = offsetIn(String(start)) ?? [];
    return (sign === '-' ? -1 : 1) * (60 * Number(hours) + Number(minutes)) * MINUTE;
  }
  try {
    const local = new Date(instant).toLocaleString('sv', { timeZone: timeZone ? String(timeZone) : undefined });
    return Math.round((wallOf(local) - instant) / MINUTE) * MINUTE;
  } catch {
    // The service reports an unknown zone.
    return 0;
  }
}

/**
 * @param {JsonObject} clock Has the start and the time zone.
 * @param {number} instant
 */
export const localAt = (clock, instant) => wallText(instant + offsetAt(clock, instant));

/**
 * @param {JsonObject} clock
 * @param {Json} time Minutes from the start, or a date-time with or without an offset.
 * @returns {number}
 */
export function instantOf(clock, time) {
  if (typeof time === 'number') return instantOf(clock, String(clock.start)) + time * MINUTE;
  const text = String(time);
  if (offsetIn(text)) return Date.parse(text);
  return wallOf(text) - offsetAt(clock, wallOf(text) - offsetAt(clock, wallOf(text)));
}

/**
 * @param {JsonObject} clock
 * @param {Json} time
 */
export const localOf = (clock, time) =>
  typeof time === 'string' && !offsetIn(time) ? wallText(wallOf(time)) : localAt(clock, instantOf(clock, time));

/**
 * A local time as the start of a plan, which needs an offset unless there is a time zone.
 *
 * @param {JsonObject} clock
 * @param {string} local
 */
export const startAt = (clock, local) =>
  !clock.timeZone && clock.start
    ? { start: `${local}:00${offsetIn(String(clock.start))?.[0] ?? 'Z'}` }
    : { start: `${local}:00`, timeZone: clock.timeZone ?? browserZone() };
