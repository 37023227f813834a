// Numbers and times in the planner's words.

/**
 * @param {number} value
 * @param {number} [digits]
 */
export const number = (value, digits = Math.abs(value) < 1 ? 4 : 1) =>
  Math.abs(value) >= 1e15 ? value.toPrecision(6) : value.toLocaleString('en', { maximumFractionDigits: digits });

/** @param {number} minutes */
export const span = minutes => (Math.abs(minutes) < 90 ? `${number(minutes, 1)} min` : `${number(minutes / 60, 1)} h`);

/**
 * A share above nothing never shows as 0%, which would claim a proof.
 *
 * @param {number} share
 */
export const percent = share => (share > 0 && share < 0.001 ? '<0.1%' : `${number(100 * share, 1)}%`);

/**
 * @param {number} change
 * @param {(size: number) => string} [write]
 */
export const signed = (change, write = number) =>
  Math.abs(change) < 1e-6 ? '±0' : `${change > 0 ? '+' : '−'}${write(Math.abs(change))}`;

/**
 * @param {number} amount
 * @param {string} noun
 */
export const count = (amount, noun) => `${number(amount)} ${noun}${amount === 1 ? '' : 's'}`;

/** @param {string} text */
export const capital = text => text.charAt(0).toUpperCase() + text.slice(1);

/**
 * The plant's clock time as the service wrote it, wherever the browser is.
 *
 * @param {string} iso
 */
export function moment(iso) {
  const day = new Date(`${iso.slice(0, 10)}T00:00Z`).toUTCString();
  return `${day.slice(0, 3)} ${Number(day.slice(5, 7))} ${day.slice(8, 11)} ${iso.slice(11, 16)}`;
}

/**
 * @param {string | undefined} iso
 * @param {number} minutes
 */
export const when = (iso, minutes) => (iso ? moment(iso) : `after ${span(minutes)}`);

/**
 * When somebody did something, on the browser's clock.
 *
 * @param {string} iso
 */
export const stamp = iso => new Date(iso).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

/**
 * @param {string[]} names
 * @param {number} [most]
 */
export const listed = (names, most = 8) =>
  names.slice(0, most).join(', ') + (names.length > most ? ` and ${names.length - most} more` : '');
