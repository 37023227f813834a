// What a version of a line's plan changed against the one before it.
import { box, bullets, button, card, remark, table } from '../shell/dom.js';
import { signed, span } from '../shell/figures.js';
import { reworded } from '../shell/words.js';

const MOST_NAMED = 30;

/**
 * @param {LinePlan} plan
 * @param {(job: string) => void} reveal
 */
export function changesOf({ version, changes = {} }, reveal) {
  const { added, removed, changed, moved, becameLate, noLongerLate, makespan = 0, reasons = [] } = changes;
  const groups = {
    Added: added,
    Removed: removed,
    Changed: changed,
    Moved: moved,
    'Now late': becameLate,
    'Now on time': noLongerLate,
  };
  const rows = Object.entries(groups).flatMap(([label, jobs = []]) => {
    const named = jobs
      .slice(0, MOST_NAMED)
      .map(job => (jobs === removed ? box('', job) : button(job, () => reveal(job), { class: 'link' })));
    return jobs.length > 0
      ? [[label, box('row', ...named, jobs.length > MOST_NAMED && `and ${jobs.length - MOST_NAMED} more`)]]
      : [];
  });
  return card(
    'What changed',
    version === 1 ? remark('This is the first plan.') : bullets(reasons.map(reason => reworded(reason.message))),
    version > 1 && table(['', `Against version ${version - 1}`], [...rows, ['Plan ends', signed(makespan, span)]]),
  );
}
