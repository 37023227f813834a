// When the plan starts.
import { DAY, instantOf, localAt, localOf, startAt } from '../shell/clock.js';
import { box, button, card, html, labelled, remark } from '../shell/dom.js';
import { count } from '../shell/figures.js';

/** @param {import('../plan/desk.js').Desk} desk */
export function startForm(desk) {
  const input = html('input', { type: 'datetime-local', name: 'start' });
  const note = remark();
  const line = () => desk.state.sources.line;
  /** @param {string} local */
  const set = local => desk.edit({ line: { ...line(), ...startAt(line(), local) }, isStartGuessed: false });
  // While a year is typed, the field passes through the years 2, 20 and 202.
  input.addEventListener('change', () => input.value >= '1900' && set(input.value));
  const element = card(
    'Start of the plan',
    box(
      'row ends',
      labelled('Start', input),
      button('Now', () => set(localAt(line(), Date.now()))),
      button('Tomorrow 06:00', () => set(`${localAt(line(), Date.now() + DAY).slice(0, 10)}T06:00`)),
    ),
    note,
  );
  desk.addEventListener('change', () => {
    const { start, timeZone } = line();
    if (document.activeElement !== input) input.value = start ? localOf(line(), start) : '';
    const daysAgo = start ? Math.floor((Date.now() - instantOf(line(), start)) / DAY) : 0;
    const remarks = [
      !start && 'Without a start, times count from minute 0.',
      start && desk.state.sources.isStartGuessed && 'This is a guess, so please check it.',
      daysAgo > 0 && `It lies ${count(daysAgo, 'day')} back.`,
      timeZone && `Times are those of ${timeZone}.`,
    ];
    Object.assign(note, { textContent: remarks.filter(Boolean).join(' '), className: daysAgo > 0 ? 'bad' : 'muted' });
  });
  return element;
}
