// The set-ups and plans that the service keeps under names.
import { ask, send } from '../shell/api.js';

/**
 * @param {SavedFolder} folder
 * @param {string} name
 */
const pathOf = (folder, name) => `saved/${folder}/${encodeURIComponent(name)}`;

/** @param {string} [revision] */
const knowing = revision => (revision ? { 'if-match': `"${revision}"` } : undefined);

/** @returns {Promise<Record<SavedFolder, SavedEntry[]>>} */
export const listSaved = () => ask('GET', 'saved');

/**
 * @param {string} name
 * @returns {Promise<{entry: SavedEntry, content: JsonObject}>}
 */
export const loadSetup = name => ask('GET', pathOf('setups', name));

/** @param {string} name */
export async function loadPlan(name) {
  /** @type {{entry: SavedEntry, content: {instance: Instance, result: Result, columns?: Json, orderList?: Json}}} */
  const { entry, content } = await ask('GET', pathOf('plans', name));
  const { instance, result, ...listSettings } = content;
  return { entry, listSettings, plan: { label: entry.name, instance, result } };
}

/**
 * Refused with 412 if the name holds another revision than the given one.
 *
 * @param {SavedFolder} folder
 * @param {string} name
 * @param {object} content
 * @param {string} [revision]
 * @returns {Promise<SavedEntry>}
 */
export const save = async (folder, name, content, revision) =>
  (await send('PUT', pathOf(folder, name), content, knowing(revision))).json();

/**
 * @param {SavedFolder} folder
 * @param {SavedEntry} entry
 */
export const remove = (folder, { name, revision }) => send('DELETE', pathOf(folder, name), undefined, knowing(revision));
