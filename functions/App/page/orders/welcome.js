// The ways to begin: files, a saved set-up or plan, an empty workbook or a sample.
import { KINDS } from '../forms/kinds.js';
import { listSaved } from '../saved/store.js';
import { addressOf } from '../shell/address.js';
import { send } from '../shell/api.js';
import { box, button, card, download, fill, html, remark } from '../shell/dom.js';
import { stamp } from '../shell/figures.js';
import { storedKey } from '../shell/key.js';
import { SAMPLES, sampleFiles } from './sources.js';

const MOST_RECENT = 5;

/**
 * @param {() => void} chooseFiles
 * @param {(files: File[], isSample: boolean) => unknown} drop
 */
export function welcome(chooseFiles, drop) {
  const [recent, hint] = [box('columns'), remark()];
  /** @param {string} kind */
  const fetchWorkbook = async kind =>
    download(await (await send('GET', `lists/template?kind=${kind}`)).blob(), `lineup-${kind}.xlsx`);
  const more = box(
    'stack',
    recent,
    box(
      'columns',
      card(
        'Try a synthetic sample',
        box(
          'row',
          ...Object.entries(SAMPLES).map(([label, names]) => button(label, async () => drop(await sampleFiles(names), true))),
        ),
      ),
      card(
        'Download an empty workbook',
        box('row', ...Object.entries(KINDS).map(([kind, { label }]) => button(label, () => fetchWorkbook(kind)))),
      ),
    ),
  );
  /**
   * @param {string} title
   * @param {string} view
   * @param {SavedEntry[]} entries
   */
  const links = (title, view, entries) =>
    entries.length > 0 &&
    card(
      title,
      ...entries
        .slice(0, MOST_RECENT)
        .map(({ name, savedAt }) =>
          box('row', html('a', { href: addressOf(view, name) }, name), box('grow'), remark(stamp(savedAt))),
        ),
    );
  return {
    element: box(
      'stack',
      box(
        'card stack drop',
        html('h2', {}, 'Drop your order list here'),
        hint,
        button('Choose files', chooseFiles, { class: 'primary' }),
      ),
      more,
    ),
    /** @param {boolean} hasSetup */
    async show(hasSetup) {
      more.hidden = hasSetup;
      hint.textContent = hasSetup
        ? 'The set-up is loaded. An Excel or CSV file with a row for each order is all that is missing.'
        : 'Excel or CSV, with a row for each order. Drop your changeover tables, rates and working hours with it, or one workbook that holds them all.';
      if (hasSetup) return;
      const { setups, plans } = await listSaved().catch(failure =>
        storedKey() ? Promise.reject(failure) : { setups: [], plans: [] },
      );
      fill(recent, links('Start from a saved set-up', 'setup', setups), links('Open a saved plan', 'plan', plans));
    },
  };
}
