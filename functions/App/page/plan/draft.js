// Keeps unsaved work in the tab, so that it survives a reload.
import { sourcesOf } from '../orders/sources.js';

const SLOT = 'lineup-draft';
/** @type {WeakMap<File, string>} */
const encoded = new WeakMap();

/** @param {File} file */
async function encode(file) {
  if (!encoded.has(file))
    encoded.set(file, btoa(Array.from(new Uint8Array(await file.arrayBuffer()), byte => String.fromCharCode(byte)).join('')));
  return { name: file.name, bytes: encoded.get(file) };
}

/**
 * Storage is small. If the files do not fit, the orders as read stand in for them.
 *
 * @param {import('./desk.js').Desk} desk
 * @returns {Promise<boolean>} Whether it is kept.
 */
export async function keepDraft(desk) {
  const { state, saved, instance } = desk;
  const { sources } = state;
  const plan = state.plan && { ...state.plan, result: { ...state.plan.result, alternatives: undefined } };
  const isSmall = sources.files.reduce((sum, file) => sum + file.size, 0) < 2 ** 21;
  const whole = isSmall && { ...sources, files: await Promise.all(sources.files.map(encode)) };
  if (state !== desk.state) return true;
  for (const kept of [whole, instance && sourcesOf(instance)].filter(Boolean)) {
    try {
      sessionStorage.setItem(SLOT, JSON.stringify({ sources: kept, plan, saved }));
      return true;
    } catch {
      // Too large.
    }
  }
  sessionStorage.removeItem(SLOT);
  return false;
}

/** @returns {{sources: Sources, plan?: Plan, saved: Partial<Record<SavedFolder, SavedEntry>>} | undefined} */
export function readDraft() {
  const draft = JSON.parse(sessionStorage.getItem(SLOT) ?? 'null');
  /** @param {{name: string, bytes: string}} file */
  const decode = ({ name, bytes }) => new File([Uint8Array.from(atob(bytes), letter => letter.charCodeAt(0))], name);
  return draft ? { ...draft, sources: { ...draft.sources, files: draft.sources.files.map(decode) } } : undefined;
}
