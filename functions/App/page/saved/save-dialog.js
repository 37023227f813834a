// Saves under a name. What somebody else has saved is replaced only on purpose.
import { Refusal } from '../shell/api.js';
import { openDialog } from '../shell/dialog.js';
import { box, bullets, checkbox, fill, html, labelled, remark } from '../shell/dom.js';
import { stamp } from '../shell/figures.js';
import { listSaved, save } from './store.js';

const ABOUT = {
  plans: ['Save the plan', 'It is saved as shown, with its orders and set-up, and gets an address to pass on.'],
  setups: [
    'Save the set-up',
    'Lines, working hours, changeovers and how the list is read are saved. The orders, the start and what is on the line now are not, since they belong to one plan.',
  ],
};

/**
 * @param {string} one
 * @param {string} [other]
 */
const isSameName = (one, other) => one.toUpperCase() === other?.toUpperCase();

/**
 * @param {SavedFolder} folder
 * @param {object} content
 * @param {{name: string, revision?: string}} known The name to suggest, and the revision that was opened under it.
 * @param {(entry: SavedEntry) => void} saved
 */
export function saveDialog(folder, content, known, saved) {
  const input = html('input', { value: known.name, required: true, maxlength: 90, autocomplete: 'off' });
  const clash = html('div', { role: 'alert' });
  /** @param {string} name */
  async function offerAnother(name) {
    const entries = (await listSaved())[folder];
    const theirs = entries.find(entry => isSameName(entry.name, name));
    let number = 2;
    while (entries.some(entry => isSameName(entry.name, `${name} (${number})`))) number++;
    input.value = `${name} (${number})`;
    const free = input.value;
    fill(
      clash,
      box(
        'stack',
        bullets([
          `Another “${name}” was saved${theirs ? ` on ${stamp(theirs.savedAt)}` : ''}. Save yours under this new name to keep both.`,
        ]),
        checkbox('Replace the other one instead', false, replaces => {
          input.value = replaces ? name : free;
          known = (replaces && theirs) || { name: free };
        }),
      ),
    );
    return false;
  }
  const [title, about] = ABOUT[folder];
  openDialog(title, [remark(about), labelled('Name', input), clash], {
    async Save() {
      const name = input.value.trim().replace(/[/\\]/g, '-');
      if (/^\.*$/.test(name)) throw new Error('Give a name.');
      try {
        return saved(await save(folder, name, content, isSameName(name, known.name) ? known.revision : undefined));
      } catch (failure) {
        if (failure instanceof Refusal && failure.status === 412) return offerAnother(name);
        throw failure;
      }
    },
  });
  input.select();
}
