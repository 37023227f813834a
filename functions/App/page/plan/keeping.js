// Opens and saves what is on the desk, and keeps the address true to it.
import { isBlank, setupOf, sourcesOf } from '../orders/sources.js';
import { saveDialog } from '../saved/save-dialog.js';
import { loadPlan, loadSetup } from '../saved/store.js';
import { addressOf, currentAddress } from '../shell/address.js';
import { keepDraft, readDraft } from './draft.js';

/**
 * @param {import('./desk.js').Desk} desk
 * @param {() => void} changed
 */
export function keeping(desk, changed) {
  /**
   * The saved plan that the desk equals.
   *
   * @type {{name: string, state: import('./desk.js').State} | undefined}
   */
  let clean;
  let [isKept, isOpening, timer] = [true, false, 0];
  const savedName = () =>
    clean && clean.state.plan?.result === desk.state.plan?.result && clean.state.sources === desk.state.sources
      ? clean.name
      : undefined;
  const keep = async () => {
    isKept = await keepDraft(desk);
  };

  function update() {
    if (isOpening) return;
    if (['plan', 'setup'].includes(currentAddress().view)) history.replaceState(null, '', addressOf('plan', savedName()));
    clearTimeout(timer);
    if (desk.pending) timer = setTimeout(keep, 300);
    else keep();
    changed();
  }
  desk.addEventListener('change', update);
  addEventListener('beforeunload', event => !isKept && !savedName() && event.preventDefault());

  /** @param {() => Promise<unknown>} open */
  async function opening(open) {
    isOpening = true;
    try {
      await open();
    } finally {
      isOpening = false;
      update();
    }
  }

  /** @param {SavedEntry} entry */
  function markSaved(entry) {
    desk.saved = { ...desk.saved, plans: entry };
    clean = { name: entry.name, state: desk.state };
  }

  return {
    savedName,
    /** Takes up the tab's unsaved work, if there is any. */
    restore: () =>
      opening(async () => {
        const draft = readDraft();
        if (!draft || isBlank(draft.sources)) return;
        desk.saved = draft.saved;
        await desk.open(draft.sources, draft.plan);
        desk.steps.back = [];
      }),
    /** @param {string} name */
    openPlan: name =>
      opening(async () => {
        const { entry, plan, listSettings } = await loadPlan(name);
        await desk.open({ ...sourcesOf(plan.instance), listSettings }, plan);
        markSaved(entry);
      }),
    /** @param {string} name */
    openSetup: name =>
      opening(async () => {
        const { entry, content } = await loadSetup(name);
        [desk.saved, desk.others] = [{ setups: entry }, []];
        await desk.open(sourcesOf(content));
      }),
    async savePlan() {
      await desk.settled();
      const { sources, reading, plan } = desk.state;
      if (!plan) return;
      const { columns, orderList } = setupOf(sources, reading);
      const content = { instance: plan.instance, result: { ...plan.result, alternatives: undefined }, columns, orderList };
      saveDialog('plans', content, desk.saved.plans ?? { name: plan.instance.name ?? '' }, entry => {
        markSaved(entry);
        if (desk.isPlanStale || desk.state.plan !== plan) clean = undefined;
        update();
      });
    },
    async saveSetup() {
      await desk.settled();
      const { sources, reading } = desk.state;
      if (sources.files.length > 0 && !reading?.setup)
        throw new Error('Mend the faults first, so that the tables can be saved too.');
      saveDialog('setups', { ...setupOf(sources, reading) }, desk.saved.setups ?? { name: '' }, entry => {
        desk.saved = { ...desk.saved, setups: entry };
        update();
      });
    },
  };
}
