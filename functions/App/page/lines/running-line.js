// A running line as the service last showed it, and the ways to tell it things.
import { ask, send } from '../shell/api.js';
import { instantOf, localAt } from '../shell/clock.js';
import { moment } from '../shell/figures.js';
import { poll } from '../shell/pacing.js';
import { reworded } from '../shell/words.js';

const SOURCE = 'planner';
const LOG_LENGTH = 30;

export class RunningLine extends EventTarget {
  /** @type {JobRecord[]} */
  record = [];
  /** @type {LineEvent[]} */
  events = [];

  /**
   * @param {LineStatus} status
   * @param {LinePlan} plan
   */
  constructor(status, plan) {
    super();
    this.status = status;
    this.plan = plan;
    this.path = `lines/${encodeURIComponent(status.line)}`;
  }

  /** @param {string} name */
  static async open(name) {
    const path = `lines/${encodeURIComponent(name)}`;
    const line = new RunningLine(await ask('GET', path), await ask('GET', `${path}/plan`));
    await line.#readLogs();
    return line;
  }

  /** The orders and rules as they were given. */
  get instance() {
    return this.plan.trueInstance ?? this.plan.instance;
  }

  /** An instant. */
  get now() {
    return this.status.clock === 'wall' ? Date.now() : instantOf(this.instance, this.status.now ?? 0);
  }

  /**
   * On the plant's clock.
   *
   * @param {Json} time
   */
  when = time => moment(localAt(this.instance, instantOf(this.instance, time)));

  async refresh() {
    /** @type {LineStatus} */
    const status = await ask('GET', this.path);
    const [before, after] = [this.status, status].map(each => JSON.stringify({ ...each, now: each.now?.slice(0, 16) }));
    if (before === after || status.version < this.plan.version) return status;
    /** @type {LinePlan} */
    const plan = status.version > this.plan.version ? await ask('GET', `${this.path}/plan`) : this.plan;
    await this.#readLogs();
    if (plan.version >= this.plan.version) [this.status, this.plan] = [status, plan];
    this.dispatchEvent(new Event('change'));
    return status;
  }

  /**
   * Ends once the line has taken the event, and fails if it has set it aside.
   *
   * @param {string} type
   * @param {JsonObject} data
   * @param {{time?: number, force?: boolean}} [options]
   */
  async tell(type, data, { time = this.now, force } = {}) {
    // Ids rise with time, since they break ties between events of the same moment.
    const id = `${Date.now()}-${crypto.getRandomValues(new Uint32Array(1))}`;
    const event = { specversion: '1.0', id, source: SOURCE, type: `lineup.${type}`, subject: this.status.line, data };
    await this.#post('events', { ...event, time: new Date(time).toISOString(), force: force || undefined }, id);
  }

  /**
   * @param {{source: string, id: string}} event
   * @param {boolean} force
   */
  retry = ({ source, id }, force) => this.#post('retry', { events: [{ source, id }], force }, id);

  /** @param {LineEvent} event */
  undo = ({ source, id, afterVersion }) => this.#post('restore', { version: afterVersion, except: [{ source, id }] });

  /**
   * Leaves out all that the line has been told since.
   *
   * @param {number} version
   */
  async restore(version) {
    /** @type {{events: LineEvent[], hasEarlier: boolean}} */
    const { events, hasEarlier } = await ask('GET', `${this.path}/events?after=${version}&limit=2000`);
    if (hasEarlier) throw new Error('Too much has happened since that version. Choose a later one.');
    await this.#post('restore', { version, except: events.map(({ source, id }) => ({ source, id })) });
  }

  /**
   * @param {string} route
   * @param {object} body
   * @param {string} [id] Of the event that must apply.
   */
  async #post(route, body, id) {
    await send('POST', `${this.path}/${route}`, body);
    let { status } = this;
    await poll(0.4, async () => (status = await this.refresh()).pendingEvents > 0);
    const refused = status.setAside?.find(each => each.id === id);
    if (refused) throw new Error(`The line has set this aside. ${reworded(refused.reason)}`);
  }

  async #readLogs() {
    /** @type {[{jobs: JobRecord[]}, {events: LineEvent[]}]} */
    const [{ jobs }, { events }] = await Promise.all([
      ask('GET', `${this.path}/history?limit=200`),
      ask('GET', `${this.path}/events?limit=${LOG_LENGTH}`),
    ]);
    [this.record, this.events] = [jobs, events];
  }
}
