// Starts a run and follows it to its end.
import { ask, Refusal, send } from '../shell/api.js';
import { poll } from '../shell/pacing.js';

/** @param {{status: string}} runOrBatch */
export const isOpen = ({ status }) => status === 'queued' || status === 'running';

/** @param {string} id */
export const stopRun = id => send('DELETE', `runs/${id}`);

/**
 * @param {Instance} instance
 * @param {string} seconds
 * @param {string} [earlier] A run to go on from.
 * @returns {Promise<Run>}
 */
export const startRun = (instance, seconds, earlier) =>
  ask('POST', `runs?seconds=${seconds}${earlier ? `&start-from=${earlier}` : ''}`, instance);

/**
 * A run that finds no schedule is refused as an order of the planner's is, with its conflicts.
 *
 * @param {string} id
 * @param {(run: Run, result?: Result) => void} [progressed] Gets a result whenever there is a new one.
 */
export async function followRun(id, progressed) {
  let seen = '';
  /** @type {Result | undefined} */
  let best;
  await poll(0.5, async () => {
    /** @type {Run} */
    const run = await ask('GET', `runs/${id}`);
    const state = [run.objective, run.lowerBound, isOpen(run)].join();
    const isNew = state !== seen && run.objective !== undefined && (progressed || !isOpen(run));
    if (isNew) best = await ask('GET', `runs/${id}/result`);
    progressed?.(run, isNew ? best : undefined);
    seen = state;
    if (run.error) throw new Refusal(422, [{ code: 'failed', path: '$', message: run.error.message }], run.error);
    return isOpen(run);
  });
  if (!best) throw new Error('The search was stopped before it had a plan.');
  return best;
}

/**
 * The best schedule for an order of the jobs.
 *
 * @param {Instance} instance
 * @param {Sequences} [sequences]
 * @param {number} [seconds]
 * @returns {Promise<Result>}
 */
const evaluate = (instance, sequences, seconds) =>
  ask('POST', `evaluate${seconds ? `?seconds=${seconds}` : ''}`, {
    instance,
    sequence: instance.lines ? sequences : sequences?.[''],
  });

/**
 * Prices an order at once, then with more care, since a hasty choice of tanks or cleanings would make it look worse than it is.
 *
 * @param {Instance} instance
 * @param {Sequences | undefined} sequence
 * @param {() => boolean} isWanted
 * @param {(result: Result) => void} priced
 */
export async function price(instance, sequence, isWanted, priced) {
  const quick = await evaluate(instance, sequence);
  if (!isWanted()) return;
  priced(quick);
  if (quick.allocation === 'optimal' || !['coil-coating', 'filling'].includes(instance.kind)) return;
  await new Promise(resolve => setTimeout(resolve, 500));
  const careful = isWanted() ? await evaluate(instance, sequence, 2).catch(() => quick) : quick;
  if (isWanted() && careful.objective < quick.objective) priced(careful);
}
