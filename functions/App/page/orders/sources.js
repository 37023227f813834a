// Has the service read the planner's files, and keeps the set-up in step with them.
import { blankLine, sectionsOf } from '../forms/kinds.js';
import { isObject, isSame, listAt, valueAt } from '../forms/paths.js';
import { ask, send } from '../shell/api.js';
import { browserZone, DAY, instantOf, localAt, MINUTE } from '../shell/clock.js';

const MOST_MEGABYTES = 32;
const QUARTER = 15 * MINUTE;

/**
 * All synthetic.
 *
 * @type {Record<string, string[]>}
 */
export const SAMPLES = {
  'Paint batches': ['paints.csv', 'paints.line.json', 'paint-changeovers.csv'],
  'Bottle caps': ['caps.csv', 'cap-changeovers.csv', 'cap-rates.csv', 'cap-shifts.csv'],
  'Three lines': ['plant.json'],
  'Coil coating': ['coils.csv', 'coils.line.json'],
  'Dairy filling': ['lots.csv', 'lots.line.json'],
  Repairs: ['repairs.csv', 'repairs.line.json'],
  '400 coils': ['400-coils.json'],
};

/** @typedef {{sources: Sources, reading: Reading}} Input */

/**
 * @param {JsonObject} [line]
 * @returns {Sources}
 */
export const sourcesOf = (line = blankLine('changeover')) => ({ line, files: [], changes: {} });

/** @param {Sources} sources */
export const isBlank = ({ line, files }) => files.length === 0 && isSame(line, sourcesOf().line);

/** @param {string[]} names */
export const sampleFiles = names =>
  Promise.all(names.map(async name => new File([await (await send('GET', `app/samples/${name}`)).blob()], name)));

/**
 * Copies, since a browser cannot read a file again once Excel has saved it anew.
 *
 * @param {Iterable<File>} files
 */
export const copiesOf = files =>
  Promise.all(
    [...files].map(async file => {
      if (file.size > MOST_MEGABYTES * 2 ** 20)
        throw new Error(`${file.name}: The file is past the limit of ${MOST_MEGABYTES} MB. Split it.`);
      return new File([await file.arrayBuffer()], file.name);
    }),
  );

/**
 * @param {JsonObject} line
 * @param {File[]} [files]
 * @param {File[]} [dropped]
 * @param {Edit[]} [edits]
 * @returns {Promise<Reading>}
 */
export function understand(line, files = [], dropped = [], edits = []) {
  const form = new FormData();
  form.append('line', new Blob([JSON.stringify(line)]), 'Set-up');
  form.append('edits', JSON.stringify(edits));
  for (const file of files) form.append('file', file);
  for (const file of dropped) form.append('new', file);
  return ask('POST', 'lists/read', form);
}

/**
 * The set-up with all its tables, so that it needs no file but an order list.
 *
 * @param {Sources} sources
 * @param {Reading} [reading]
 * @returns {JsonObject}
 */
export function setupOf({ line, listSettings }, reading) {
  const setup = { ...listSettings, ...(reading?.setup ?? line) };
  const needsJobs = sectionsOf(setup).some(
    each => valueAt(each, 'transitions.matrix') || valueAt(each, 'transitionCosts.matrix'),
  );
  return { ...setup, source: undefined, jobs: needsJobs ? setup.jobs : undefined };
}

/**
 * @param {Sources} sources
 * @param {Edit[]} [edits]
 * @returns {Promise<Input>}
 */
export const read = async (sources, edits) => completed(sources, await understandDated(sources.line, sources.files, [], edits));

/**
 * A new order list takes the place of the one so far, and keeps the set-up. Any other file joins those that are there.
 *
 * @param {Sources} sources
 * @param {Reading | undefined} earlier
 * @param {File[]} dropped
 * @returns {Promise<Input>}
 */
export async function addFiles(sources, earlier, dropped) {
  const isDropped = (/** @type {string | undefined} */ name) => dropped.some(file => file.name === name);
  const kept = sources.files.filter(file => !isDropped(file.name));
  const lists = dropped.filter(file => !/\.jsonc?$/i.test(file.name));
  const listFile = (/** @type {Reading | undefined} */ reading) => reading?.sheets.find(sheet => sheet.role === 'orders')?.file;
  if (listFile(earlier) || sources.line.jobs) {
    const line = setupOf(sources, earlier);
    const tables = earlier?.setup ? [] : kept.filter(file => file.name !== listFile(earlier));
    if (sources.isStartGuessed || sources.line.jobs) Object.assign(line, { start: undefined, name: undefined });
    const reading = await understandDated(line, tables, dropped);
    const hasIds = reading.list?.fields.every(field => field.key !== 'id' || field.column !== undefined);
    if (isDropped(listFile(reading)) && (hasIds || isDropped(listFile(earlier)))) {
      return completed(
        { ...sources, files: [...tables, ...lists], listSettings: undefined, understood: [], isStartGuessed: false },
        reading,
      );
    }
    if (lists.length === 0 && listAt(reading.line, 'jobs').length > 0 && !line.jobs) return read(sourcesOf(reading.line));
  }
  const forgotten = (earlier?.sheets ?? [])
    .filter(sheet => isDropped(sheet.file))
    .map(sheet => ({ path: ['orderList', 'sheets', sheet.name] }));
  const reading = await understandDated(
    { ...sources.line, ...(sources.isStartGuessed && { start: undefined }) },
    kept,
    dropped,
    forgotten,
  );
  if (sources.line.jobs && lists.length > 0 && !reading.instance) {
    throw new Error('These orders came without a list, so a table cannot be linked to them. Drop the order list with it.');
  }
  return completed({ ...sources, files: [...kept, ...lists], understood: [], isStartGuessed: false }, reading);
}

/**
 * Reads again if the start needs what only the page knows: today's date and the time zone.
 *
 * @param {JsonObject} line
 * @param {File[]} files
 * @param {File[]} dropped
 * @param {Edit[]} [edits]
 * @returns {Promise<Reading>}
 */
async function understandDated(line, files, dropped, edits = []) {
  const first = await understand(line, files, dropped, edits);
  const start = Object.entries(guessStart(first) ?? {}).map(([name, value]) => ({ path: [name], value }));
  return start.length > 0 ? { ...(await understand(line, files, dropped, [...edits, ...start])), isStartGuessed: true } : first;
}

/**
 * Keeps what a reading has decided, and adds the planner's changes to single orders.
 *
 * @param {Sources} given
 * @param {Reading} reading
 * @returns {Promise<Input>}
 */
async function completed(given, reading) {
  const applied = reading.offers.filter(offer => offer.applied);
  // A line file with faults is answered with a blank one, which must not take its place.
  const isUnread = reading.sheets.length === 0 && reading.errors.length > 0 && isSame(reading.line, blankLine('changeover'));
  const sources = {
    ...given,
    line: isUnread ? given.line : reading.line,
    understood: [...(given.understood ?? []), ...applied.filter(offer => offer.id !== 'start').map(offer => offer.text)],
    isStartGuessed: reading.isStartGuessed || given.isStartGuessed,
  };
  if (sources.files.length === 0 && !sources.line.jobs) reading.errors = reading.errors.filter(fault => fault.path !== 'orders');
  return { sources, reading: await withChanges(reading, sources.changes) };
}

/**
 * The service guesses the Monday of the due dates. If that week has begun, the plan starts now.
 *
 * @param {Reading} reading
 */
function guessStart({ line, offers }) {
  const isGuessed = offers.some(offer => offer.id === 'start' && offer.applied);
  const needsOne = !line.start && (line.timeZone || sectionsOf(line).some(each => each.calendar));
  if (!isGuessed && !needsOne) return undefined;
  const clock = { timeZone: line.timeZone ?? browserZone() };
  const guess = isGuessed ? String(line.start).slice(0, 16) : `${localAt(clock, Date.now() + DAY).slice(0, 10)}T06:00`;
  const age = Date.now() - instantOf(clock, guess);
  return {
    ...clock,
    start: `${age > 0 && age < 7 * DAY ? localAt(clock, Math.ceil(Date.now() / QUARTER) * QUARTER) : guess}:00`,
  };
}

/**
 * @param {Reading} reading
 * @param {Sources['changes']} changes
 * @returns {Promise<Reading>}
 */
async function withChanges(reading, changes) {
  const { instance } = reading;
  if (!instance?.jobs.some(job => Object.hasOwn(changes, job.id))) return reading;
  const ids = new Set(instance.jobs.map(job => String(job.id)));
  const jobs = instance.jobs.map(job => {
    if (!Object.hasOwn(changes, job.id)) return job;
    const changed = Object.fromEntries(Object.entries({ ...job, ...changes[job.id] }).filter(([, value]) => value !== null));
    // An order that has left the list is done.
    const after = listAt(changed, 'after').filter(link => ids.has(String(isObject(link) ? link.job : link)));
    return { ...changed, after: after.length > 0 ? after : undefined };
  });
  const checked = await understand({ ...instance, jobs });
  const errors = checked.errors.map(fault => ({
    ...fault,
    path: fault.path.replace(/^(?:Set-up: )?jobs\[(\d+)\].*/, (_, index) => `Order ${instance.jobs[index].id}`),
  }));
  return { ...reading, instance: checked.instance, errors };
}
