// Solves what is on the desk, and shows each better plan as it comes.
import { Refusal } from '../shell/api.js';
import { number } from '../shell/figures.js';
import { dismiss } from '../shell/notice.js';
import { turns } from '../shell/pacing.js';
import { isSame } from '../forms/paths.js';
import { pinned } from './sequences.js';
import { followRun, isOpen, startRun, stopRun } from './solving.js';

export class Solver extends EventTarget {
  seconds = '10';
  /** @type {Run[]} */
  history = [];
  /** What the latest search is doing, or how it ended. */
  state = '';
  /** @type {{instance: Instance, id?: string, isStopped?: boolean} | undefined} */
  open;
  /** @type {{instance: Instance, refusal: Refusal} | undefined} */
  conflict;
  #desk;
  #nextRun = turns();

  /** @param {import('./desk.js').Desk} desk */
  constructor(desk) {
    super();
    this.#desk = desk;
    desk.addEventListener('change', () => {
      if (this.open && !desk.pending && !isSame(this.open.instance, desk.instance)) this.abandon();
    });
  }

  /** The best plan so far stays. */
  stop() {
    if (this.open) this.open.isStopped = true;
    return this.open?.id && stopRun(this.open.id);
  }

  /** Nobody will look at the open run any more, so it must not go on costing. */
  abandon() {
    this.stop();
    this.open = undefined;
    this.#report('');
    return this.#nextRun();
  }

  /** @param {Sequences} [pins] */
  async solve(pins) {
    const [desk, isLatest] = [this.#desk, this.abandon()];
    const instance = await desk.settled();
    if (!instance || !isLatest()) return;
    dismiss();
    const earlier = desk.state.plan;
    const ids = new Set(earlier?.result.sequence);
    const hasSameOrders = ids.size === instance.jobs.length && instance.jobs.every(job => ids.has(String(job.id)));
    /** @type {NonNullable<Solver['open']>} */
    const open = { instance };
    [this.open, this.history, this.conflict] = [open, [], undefined];
    this.#report('Starting…');
    try {
      const { id } = await startRun(pinned(instance, pins), this.seconds, hasSameOrders ? earlier?.runId : undefined);
      open.id = id;
      if (open.isStopped) await stopRun(id);
      await followRun(id, (run, result) => {
        if (!isLatest()) return;
        if (run.objective !== undefined) this.history.push(run);
        const shown = desk.state.plan;
        if (result && shown?.runId === id) desk.set({ plan: { ...shown, result } }, false);
        else if (result) desk.propose({ instance, result, runId: id, pins });
        if (!isOpen(run)) this.open = undefined;
        this.#report(stateOf(run));
      });
    } catch (failure) {
      if (!isLatest()) return;
      this.open = undefined;
      if (failure instanceof Refusal && failure.conflicts?.length) this.conflict = { instance, refusal: failure };
      this.#report('No plan');
      if (!this.conflict) throw failure;
    }
  }

  /** @param {string} state */
  #report(state) {
    this.state = state;
    this.dispatchEvent(new Event('change'));
  }
}

/** @param {Run} run */
function stateOf(run) {
  if (isOpen(run)) return run.status === 'queued' ? 'Waiting for its turn…' : 'Solving…';
  return `${run.status === 'stopped' ? 'stopped after' : 'solved in'} ${number(run.seconds, 1)} s`;
}
