// When a line works: its shifts as a week grid, its overtime and its downtime.
import { fieldsOf, inputOf, time } from '../forms/fields.js';
import { isObject, isSame, listAt, objectAt, objectsAt, setAt } from '../forms/paths.js';
import { DAY, DAYS, localAt, localOf, minutesOf, wallOf, wallText, weekdayOf } from '../shell/clock.js';
import { box, button, fill, html, remark, scroll, table } from '../shell/dom.js';
import { capital } from '../shell/figures.js';

const USUAL_SHIFTS = [
  { name: 'Early', from: '06:00', to: '14:00' },
  { name: 'Late', from: '14:00', to: '22:00' },
  { name: 'Night', from: '22:00', to: '06:00' },
];

/**
 * A shift's days, its start in minutes of the day, and its length.
 *
 * @param {JsonObject} shift
 */
export function patternOf(shift) {
  const [from, to] = [minutesOf(String(shift.from)), minutesOf(String(shift.to))];
  const days = shift.days ? listAt(shift, 'days').map(day => String(day).toLowerCase().slice(0, 3)) : DAYS;
  return { days, from, minutes: to > from ? to - from : to + 1440 - from };
}

/**
 * A line's own calendar replaces the shared one whole, also if it only adds a downtime. So each of its parts that agreed
 * with the shared one follows a change to it.
 *
 * @param {JsonObject} before
 * @param {JsonObject} setup
 */
export function shareCalendarChange(before, setup) {
  const [old, now] = [before, setup].map(each => objectAt(each, 'line.calendar'));
  for (const part of Object.keys({ ...old, ...now }).filter(name => !isSame(old[name], now[name]))) {
    for (const { calendar } of objectsAt(setup, 'lines')) {
      if (isObject(calendar) && isSame(calendar[part], old[part])) calendar[part] = structuredClone(now[part]);
    }
  }
}

/**
 * @param {JsonObject} setup
 * @param {string} prefix Of the line.
 * @param {() => void} changed
 */
export function calendarForm(setup, prefix, changed) {
  const start = () => wallOf(setup.start ? localOf(setup, setup.start) : localAt(setup, Date.now()));
  /**
   * @param {number} daysAhead
   * @param {string} to
   */
  const spanIn = (daysAhead, to) => {
    const day = wallText(start() + daysAhead * DAY).slice(0, 10);
    return setup.start ? { from: `${day}T06:00`, to: `${day}T${to}` } : {};
  };
  /** @param {string} name */
  const ends = name => [time('from', `${name} from`, setup), time('to', 'Until', setup)];
  return box(
    'stack',
    weekGrid(setup, `${prefix}calendar.shifts`, changed),
    fieldsOf(
      setup,
      [
        {
          path: 'overtime',
          label: 'overtime',
          each: ends('Overtime'),
          blank: () => spanIn((12 - weekdayOf(start())) % 7, '14:00'),
        },
        {
          path: 'downtime',
          label: 'downtime',
          each: [...ends('Downtime'), { path: 'name', label: 'Reason' }],
          blank: () => spanIn(1, '10:00'),
        },
        { path: 'jobsPause', label: 'Orders may pause', type: 'flag', unset: 'yes' },
      ],
      changed,
      `${prefix}calendar.`,
    ),
  );
}

/**
 * @param {JsonObject} setup
 * @param {string} path
 * @param {() => void} changed
 */
function weekGrid(setup, path, changed) {
  const [element, week] = [box('stack'), html('div', { class: 'week', 'aria-hidden': 'true' })];
  const shifts = () => objectsAt(setup, path);
  const edited = () => {
    drawWeek(week, shifts());
    changed();
  };
  /** @param {JsonObject[]} list */
  const replace = list => {
    setAt(setup, path, list.length > 0 ? list : undefined);
    draw();
    edited();
  };
  /**
   * @param {JsonObject} shift
   * @param {number} index
   */
  function row(shift, index) {
    /**
     * @param {string} name
     * @param {Field['type']} [type]
     */
    const input = (name, type) =>
      inputOf(setup, { path: `${path}[${index}].${name}`, label: `Shift ${index + 1} ${name}`, type }, edited);
    const days = DAYS.map(day => {
      const tick = html('input', {
        type: 'checkbox',
        checked: patternOf(shift).days.includes(day),
        'aria-label': `Shift ${index + 1} on ${capital(day)}`,
      });
      tick.addEventListener('change', () => {
        shift.days = DAYS.filter(each => (each === day ? tick.checked : patternOf(shift).days.includes(each)));
        edited();
      });
      return tick;
    });
    const remove = button('✕', () => replace(shifts().toSpliced(index, 1)), {
      class: 'quiet',
      'aria-label': `Remove shift ${index + 1}`,
    });
    return [input('name'), input('from', 'time'), input('to', 'time'), ...days, remove];
  }
  const add = () => replace([...shifts(), { ...USUAL_SHIFTS[shifts().length % USUAL_SHIFTS.length], days: DAYS.slice(0, 5) }]);
  function draw() {
    const grid = table(['Shift', 'From', 'To', ...DAYS.map(capital), ''], shifts().map(row), [
      '',
      '',
      '',
      ...Array(7).fill('day'),
    ]);
    grid.className = 'shifts';
    fill(
      element,
      shifts().length > 0 ? scroll('Shifts', grid) : remark('Without shifts, the line works around the clock.'),
      shifts().length > 0 && week,
      box('', button('Add shift', add, { class: 'link', name: path })),
    );
  }
  draw();
  drawWeek(week, shifts());
  return element;
}

/**
 * @param {HTMLElement} week
 * @param {JsonObject[]} shifts
 */
function drawWeek(week, shifts) {
  const whole = 7 * 1440;
  const bars = shifts.map(patternOf).flatMap(({ days, from, minutes }) =>
    days.flatMap(day =>
      // Sunday's night shift ends on Monday.
      [0, -whole].map(offset => {
        const bar = box('open');
        Object.assign(bar.style, {
          left: `${(100 * (1440 * DAYS.indexOf(day) + from + offset)) / whole}%`,
          width: `${(100 * minutes) / whole}%`,
        });
        return bar;
      }),
    ),
  );
  fill(week, ...bars, ...DAYS.map(day => html('span', {}, capital(day))));
}
