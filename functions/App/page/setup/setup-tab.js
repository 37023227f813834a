// The plant's set-up as forms. They edit a copy, which goes to the desk at each change.
import { amount, fieldsOf, listOf, markFaults } from '../forms/fields.js';
import { blankLine, KINDS } from '../forms/kinds.js';
import { isObject, isSame, objectAt, objectsAt, setAt, step, valueAt } from '../forms/paths.js';
import { ask } from '../shell/api.js';
import { browserZone, localOf } from '../shell/clock.js';
import { box, bullets, button, checkbox, download, fill, fold, html, labelled, remark, select } from '../shell/dom.js';
import { describe } from '../shell/words.js';
import { calendarForm, shareCalendarChange } from './calendar-form.js';
import { changeoverForm } from './changeover-form.js';
import { stateForm } from './state-form.js';

/** @type {Field[]} */
const OBJECTIVE = [
  amount('objective.makespan', 'Finishing early, a minute', '1'),
  amount('objective.lateness', 'Punctuality, a minute', '1'),
  amount('objective.setupTime', 'Changeover time, a minute', '0'),
  amount('objective.transitionCost', 'Changeover cost, a unit', '1'),
];

/** @type {Field[]} */
const COST_OF_TIME = [
  { path: 'cost.type', label: 'Cost', choices: ['power', 'exponential', 'refuelling'] },
  amount('cost.exponent', 'Exponent of a power'),
  amount('cost.base', 'Base of an exponential'),
];

/** @param {import('../plan/desk.js').Desk} desk */
export function setupTab(desk) {
  /** @type {JsonObject} */
  let setup = {};
  /** @type {File[] | undefined} */
  let remainingFiles;
  /**
   * The line that each section shows, by its place in the list. Without one, it shows what the lines share.
   *
   * @type {Record<string, number>}
   */
  const scopes = {};
  /** @type {Map<string, HTMLElement>} */
  const sections = new Map();
  const [faults, forms] = [html('div', { role: 'alert', class: 'faults' }), box('card')];
  const lines = () => objectsAt(setup, 'lines');

  function changed() {
    if (setup.kind !== 'min-sum') setup.line ??= {};
    shareCalendarChange(desk.state.sources.line, setup);
    desk.edit({ line: structuredClone(setup), ...(remainingFiles && { files: remainingFiles }) });
    remainingFiles = undefined;
  }

  /** @type {import('./changeover-form.js').Orders} */
  const orders = {
    get jobs() {
      return desk.jobs;
    },
    tableAt(path) {
      const table = valueAt(desk.state.reading?.setup, path);
      return isObject(table) ? structuredClone(table) : undefined;
    },
    detach(name) {
      const { sources, reading } = desk.state;
      const file = reading?.sheets.find(sheet => sheet.name === name)?.file;
      if (JSON.stringify(setup).split(JSON.stringify({ table: name }).slice(1, -1)).length > 2) return;
      if (reading?.sheets.filter(sheet => sheet.file === file).length !== 1)
        setAt(setup, `orderList.sheets.${step(name)}`, 'ignore');
      else remainingFiles = sources.files.filter(each => each.name !== file);
    },
  };

  /**
   * A form for what the lines share, or for one line that has settings of its own.
   *
   * @param {string} title
   * @param {JsonObject} blanks The fields of a line that the form edits, each with its value if nothing is set.
   * @param {(prefix: string, changed: () => void) => Child} form
   * @returns {Child[]}
   */
  function byLine(title, blanks, form) {
    const [keys, line] = [Object.keys(blanks), lines()[scopes[title]]];
    const hasOwn = (/** @type {JsonObject} */ each) => keys.some(key => key in each);
    const names = ['All lines', ...lines().map(each => `${each.name}${hasOwn(each) ? ' (its own)' : ''}`)];
    const chooser = lines().length > 0 && lineChooser(title, names, -1);
    if (!line) {
      const apart = lines()
        .filter(hasOwn)
        .map(each => each.name);
      const note = `With settings of their own: ${apart.join(', ')}. ${blanks.calendar ? 'They follow a change here where they agree so far.' : 'They do not follow a change here.'}`;
      return [chooser && box('row ends', chooser, apart.length > 0 && remark(note)), form('line.', changed)];
    }
    const toggle = checkbox('Has its own', hasOwn(line), isOwn => {
      for (const key of keys) setAt(line, key, isOwn ? structuredClone(objectAt(setup, 'line')[key] ?? blanks[key]) : undefined);
      drawSections(title);
      changed();
    });
    const keepOwn = () => {
      for (const key of keys) if (blanks[key]) line[key] ??= structuredClone(blanks[key]);
      changed();
    };
    return [box('row ends', chooser, toggle), hasOwn(line) && form(`lines[${scopes[title]}].`, keepOwn)];
  }

  /**
   * @param {string} title
   * @param {string[]} names
   * @param {number} first The place of the first name.
   */
  function lineChooser(title, names, first) {
    const choices = names.map((label, index) => ({
      label,
      place: first + index,
      chosen: first + index === (lines()[scopes[title]] ? scopes[title] : first),
    }));
    const choose = (/** @type {{place: number}} */ { place }) => {
      scopes[title] = place;
      drawSections(title);
    };
    return labelled('For', select(choices, choose, { 'aria-label': `${title} for` }));
  }

  function general() {
    const kinds = Object.entries(KINDS).map(([kind, { label }]) => ({ kind, label, chosen: kind === setup.kind }));
    const kind = select(kinds, choice => {
      const { name, start, timeZone, jobs, orderList, columns, line } = setup;
      const common = ['calendar', 'transitions', 'transitionCosts'].map(key => [key, valueAt(line, key)]);
      const kept = choice.kind !== 'min-sum' && {
        line: Object.fromEntries(common),
        lines: setup.lines && lines().map(each => ({ name: each.name, speed: each.speed, calendar: each.calendar })),
      };
      desk.edit({ line: { ...blankLine(choice.kind), name, start, timeZone, jobs, orderList, columns, ...kept } });
    });
    const zones = [...new Set([String(setup.timeZone ?? browserZone()), 'UTC', ...Intl.supportedValuesOf('timeZone')])];
    const zone = select(
      zones.map(label => ({ label, chosen: label === setup.timeZone })),
      ({ label }) => {
        Object.assign(setup, { start: setup.start && `${localOf(setup, setup.start)}:00`, timeZone: label });
        changed();
      },
    );
    const fields = fieldsOf(setup, [{ path: 'name', label: 'Name of the plan', unset: 'that of the list' }], changed);
    fields.append(labelled('Kind of line', kind, 'wide'), labelled('Time zone', zone, 'wide'));
    return [fields];
  }

  function lineList() {
    const each = [{ path: 'name', label: 'Line' }, amount('speed', 'Speed', '1')];
    const blank = () => ({ name: `Line ${lines().length + 1}` });
    const listChanged = () => {
      if (lines().length === 0) delete setup.setupCrews;
      if (lines().length > 0 && setup.pinned) [lines()[0].pinned, setup.pinned] = [setup.pinned, undefined];
      drawSections(() => true);
      changed();
    };
    /** @type {Field} */
    const more =
      lines().length > 0
        ? amount('setupCrews', 'Changeover crews', 'no limit')
        : { path: 'line.closed', label: 'Repeats as a cycle', type: 'flag', unset: 'no' };
    return [
      lines().length === 0 && remark('There is one line. To share the orders among several, add each of them.'),
      listOf(setup, { path: 'lines', label: 'line', blank }, listChanged, prefix => fieldsOf(setup, each, changed, prefix)),
      setup.kind === 'changeover' && fieldsOf(setup, [more], changed),
    ];
  }

  /** @param {string} title */
  function lineState(title) {
    const place = lines()[scopes[title]] ? scopes[title] : 0;
    const chooser =
      lines().length > 0 &&
      box(
        'row',
        lineChooser(
          title,
          lines().map(line => String(line.name)),
          0,
        ),
      );
    return [chooser, stateForm(setup, chooser ? `lines[${place}].` : 'line.', desk.jobs, changed)];
  }

  function asText() {
    const written = JSON.stringify({ ...setup, jobs: undefined, source: undefined }, null, 2);
    const text = html('textarea', { rows: 14, spellcheck: 'false', 'aria-label': 'Line file' }, written);
    const apply = async () =>
      desk.edit({
        line: { jobs: setup.jobs, source: setup.source, ...(await ask('POST', 'page/json', new Blob([text.value]))) },
      });
    const save = () =>
      download(new Blob([JSON.stringify({ ...(desk.state.reading?.setup ?? setup), source: undefined }, null, 2)]), 'line.json');
    return [fold('Line file', box('stack', text, box('row', button('Apply', apply), button('Download line file', save))))];
  }

  /** @returns {[title: string, about: string, form: (title: string) => Child[]][]} */
  function outline() {
    const { title: ownTitle, about = '', line: own = [] } = KINDS[String(setup.kind)] ?? {};
    const ownKeys = Object.fromEntries(own.map(({ path }) => [path.split('.')[0], undefined]));
    /**
     * @param {string} key
     * @returns {(title: string) => Child[]}
     */
    const changeovers = key => title =>
      byLine(title, { [key]: { rules: [] } }, (prefix, edited) => changeoverForm(setup, prefix + key, orders, edited));
    /** @type {ReturnType<typeof outline>} */
    const ofLines = [
      [
        'Lines',
        'A line with speed 2 takes half of an order’s duration. Crews limit how many lines change over at once.',
        lineList,
      ],
      [
        'Working hours',
        'A line works in its shifts and overtime, but never in downtime.',
        title => byLine(title, { calendar: {} }, (prefix, edited) => calendarForm(setup, prefix, edited)),
      ],
      [ownTitle ?? '', about, title => byLine(title, ownKeys, (prefix, edited) => fieldsOf(setup, own, edited, prefix))],
      ['Changeovers', 'The time that the line needs between two orders that differ.', changeovers('transitions')],
      ['Changeover costs', 'What a changeover wastes besides time, such as scrap or solvent.', changeovers('transitionCosts')],
      ['On the line now', 'What the line holds at the start, which decides its first changeover.', lineState],
      [
        'What counts',
        'A plan’s cost adds up these four, each times its importance. Lineup looks for the lowest.',
        () => [fieldsOf(setup, OBJECTIVE, changed)],
      ],
    ];
    /** @type {ReturnType<typeof outline>} */
    const ofMinSum = [
      [
        'What counts',
        'Each order costs its weight times this function of the time at which it ends.',
        () => [fieldsOf(setup, COST_OF_TIME, changed)],
      ],
    ];
    return [
      ['Plant', '', general],
      ...(setup.kind === 'min-sum' ? ofMinSum : ofLines.filter(([title]) => title)),
      ['For programs', 'The same set-up as the command line reads it.', asText],
    ];
  }

  /** @param {string | ((section: HTMLElement) => boolean)} wanted A title, or a test. */
  function drawSections(wanted) {
    const parts = outline().map(([title, about, form]) => {
      const section = sections.get(title) ?? html('section', { class: 'setting', 'aria-label': title });
      sections.set(title, section);
      if (typeof wanted === 'string' ? wanted === title : wanted(section))
        fill(section, box('', html('h2', {}, title), remark(about)), box('stack', ...form(title)));
      return section;
    });
    if (parts.length !== forms.children.length || parts.some((part, index) => part !== forms.children[index]))
      fill(forms, ...parts);
  }

  /** @type {Reading | undefined} */
  let drawn;
  return {
    element: box('stack', forms, faults),
    draw() {
      const { sources, reading } = desk.state;
      if (!isSame(setup, sources.line)) {
        setup = structuredClone(sources.line);
        drawSections(() => true);
      } else if (reading !== drawn) {
        // The section in use may hold a value that is half typed.
        drawSections(section => !section.matches(':focus-within, :active'));
      }
      if (reading !== drawn) fill(faults, bullets(reading?.errors.map(describe) ?? [], 'alert'));
      drawn = reading;
      markFaults(forms, reading?.errors ?? []);
    },
  };
}
