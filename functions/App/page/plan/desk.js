// What the planner is working on: the input, how it was read, and the plan. Every step can be undone.
import { isSame } from '../forms/paths.js';
import { addFiles, read, sourcesOf } from '../orders/sources.js';
import { turns } from '../shell/pacing.js';

const MOST_STEPS = 100;
const MOST_EARLIER_PLANS = 6;

/** @typedef {import('../orders/sources.js').Input} Input */
/** @typedef {{sources: Sources, reading?: Reading, plan?: Plan}} State */

export class Desk extends EventTarget {
  /** @type {State} */
  state = { sources: sourcesOf() };
  /**
   * Plans to compare with, newest first.
   *
   * @type {Plan[]}
   */
  others = [];
  /**
   * What was last opened or saved, so that saving again replaces only that.
   *
   * @type {Partial<Record<SavedFolder, SavedEntry>>}
   */
  saved = {};
  /**
   * The orders as last read without a fault, for the forms' lists.
   *
   * @type {Job[]}
   */
  jobs = [];
  /** @type {Promise<void> | undefined} */
  pending;
  /** @type {{back: State[], forward: State[]}} */
  steps = { back: [], forward: [] };
  #nextTurn = turns();
  #plansMade = 0;

  get instance() {
    return this.state.reading?.instance;
  }

  /** Whether the plan was made for other input than there is now. */
  get isPlanStale() {
    return Boolean(this.state.plan) && !isSame(this.state.plan?.instance, this.instance);
  }

  /** The instance, once all changes so far are read. */
  settled() {
    return this.#whenRead(() => this.instance);
  }

  /**
   * Of several actions that wait, each finds the one before it read too.
   *
   * @template T
   * @param {() => T} action
   */
  async #whenRead(action) {
    while (this.pending) await this.pending.catch(() => {});
    return action();
  }

  /**
   * @param {Partial<State>} change
   * @param {boolean} [isStep] Whether undo stops before it.
   */
  set(change, isStep = true) {
    if (isStep) this.steps = { back: [...this.steps.back.slice(-MOST_STEPS), this.state], forward: [] };
    this.state = { ...this.state, ...change };
    this.jobs = this.instance?.jobs ?? this.jobs;
    this.dispatchEvent(new Event('change'));
  }

  /**
   * @param {Partial<Sources>} change
   * @param {Edit[]} [edits]
   */
  edit(change, edits) {
    const sources = { ...this.state.sources, ...change };
    return this.#take({ sources }, () => read(sources, edits));
  }

  /**
   * Choices refer to the set-up as last read, so they wait for it.
   *
   * @param {Edit[]} edits
   */
  choose(edits) {
    return this.#whenRead(() => this.edit({ understood: [] }, edits));
  }

  /**
   * @param {File[]} files
   * @param {boolean} [isSample] Nothing of a sample is kept for other files.
   */
  drop(files, isSample = false) {
    return this.#whenRead(() => {
      const isFresh = isSample || this.state.sources.isSample;
      const { sources, reading } = isFresh ? { sources: { ...sourcesOf(), isSample }, reading: undefined } : this.state;
      if (isFresh) this.others = [];
      // Other orders make another plan, which must not be saved over the one that was open.
      this.saved = isFresh ? {} : { setups: this.saved.setups };
      return this.#take(isFresh ? { plan: undefined } : {}, () => addFiles(sources, reading, files));
    });
  }

  /**
   * @param {Sources} sources
   * @param {Plan} [plan]
   */
  open(sources, plan) {
    this.jobs = [];
    return this.#take({ sources, plan, reading: undefined }, () => read(sources));
  }

  /**
   * Shows a new plan, and keeps the one so far for comparing.
   *
   * @param {Omit<Plan, 'label'>} plan
   * @param {Partial<State>} [input]
   */
  propose(plan, input) {
    const earlier = this.state.plan;
    if (earlier)
      this.others = [earlier, ...this.others.filter(other => other.label !== earlier.label)].slice(0, MOST_EARLIER_PLANS);
    this.#plansMade = Math.max(this.#plansMade, Number(/^Plan (\d+)/.exec(earlier?.label ?? '')?.[1] ?? 0)) + 1;
    this.set({ ...input, plan: { ...plan, label: `Plan ${this.#plansMade}` } });
  }

  /** @param {'back' | 'forward'} way */
  async step(way) {
    await this.settled();
    const state = this.steps[way].pop();
    if (!state) return;
    this.steps[way === 'back' ? 'forward' : 'back'].push(this.state);
    this.set({ plan: undefined, reading: undefined, ...state }, false);
    // It may have been left while it was still being read.
    if (state.reading && !isSame(state.reading.line, state.sources.line)) await this.#take({}, () => read(state.sources), false);
  }

  /**
   * @param {Partial<State>} change
   * @param {() => Promise<Input>} reader
   * @param {boolean} [isStep]
   */
  #take(change, reader, isStep = true) {
    const isLatest = this.#nextTurn();
    /** @param {Partial<State>} input */
    const finish = input => {
      if (!isLatest()) return;
      this.pending = undefined;
      this.set(input, false);
    };
    const pending = (this.pending = reader().then(finish, failure => {
      // The old orders must not be solved in the name of a change that was never read.
      finish(
        change.sources && this.state.reading ? { reading: { ...this.state.reading, instance: undefined, setup: undefined } } : {},
      );
      throw failure;
    }));
    this.set(change, isStep);
    return pending;
  }
}
