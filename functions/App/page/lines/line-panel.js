// A running line: what it does now, its plan in any version, and its record.
import { Gantt } from '../gantt/gantt.js';
import { exportControls } from '../plan/exports.js';
import { tilesOf } from '../plan/tiles.js';
import { ask } from '../shell/api.js';
import { openDialog } from '../shell/dialog.js';
import { box, bullets, button, enable, fill, html, remark } from '../shell/dom.js';
import { count } from '../shell/figures.js';
import { turns } from '../shell/pacing.js';
import { reworded } from '../shell/words.js';
import { changesOf } from './changes.js';
import { floorCards } from './floor.js';
import { addOrder, cancelOrder, changeOrder } from './order-dialogs.js';
import { eventLog, plannedAgainstActual, setAside } from './records.js';
import { reportFinish, reportStart } from './reports.js';

/** @param {import('./running-line.js').RunningLine} line */
export function linePanel(line) {
  /**
   * The older version that the planner has turned to.
   *
   * @type {number | undefined}
   */
  let chosen;
  /** @type {Required<Shown> | undefined} */
  let shown;
  const [name, nextTurn] = [line.status.line, turns()];
  const [state, version] = [html('span', { class: 'muted', id: 'line-state' }), html('h2')];
  const [tiles, floor, warnings, actions] = [box('tiles'), box('columns'), box('stack'), box('row selection')];
  const [changes, log, record] = [box('stack'), box('stack'), box('stack')];
  const shownVersion = () => shown?.running.version ?? line.plan.version;
  const older = button('‹', () => turnTo(shownVersion() - 1), { 'aria-label': 'Older version' });
  const newer = button('›', () => turnTo(shownVersion() + 1), { 'aria-label': 'Newer version' });
  const restore = button('Restore this version…', () => {
    const wanted = shownVersion();
    openDialog(
      `Restore version ${wanted}?`,
      [remark('All that the line was told since is set aside, and can be retried from there.')],
      {
        Restore: () => line.restore(wanted).then(() => turnTo(Infinity)),
      },
    );
  });
  const gantt = new Gantt('Gantt chart', older, version, newer, restore);
  gantt.onSelect = drawActions;
  gantt.element.append(actions);

  /** @param {number} wanted */
  function turnTo(wanted) {
    chosen = wanted < line.plan.version ? wanted : undefined;
    return drawPlan();
  }

  function drawActions() {
    const id = gantt.selected;
    const status = line.plan.record?.find(entry => entry.job === id)?.status;
    if (id === undefined || chosen)
      return void fill(
        actions,
        remark(chosen ? 'This is an older version.' : 'Select an order to report on it, change it or cancel it.'),
      );
    fill(
      actions,
      remark(`${id} ${status ? `is ${status}` : 'has not begun'}.`),
      box('grow'),
      !status && button('Report its start…', () => reportStart(line, id)),
      status !== 'finished' && button('Report its end…', () => reportFinish(line, id)),
      status !== 'finished' && button('Change the order…', () => changeOrder(line, id)),
      !status && button('Cancel the order…', () => cancelOrder(line, id)),
    );
  }

  async function drawPlan() {
    const isLatest = nextTurn();
    /** @type {LinePlan} */
    const plan = chosen ? await ask('GET', `${line.path}/plan?version=${chosen}`) : line.plan;
    if (!isLatest()) return;
    version.textContent = `Version ${plan.version} of ${line.plan.version}`;
    enable(older, plan.version > 1);
    enable(newer, chosen);
    restore.hidden = !chosen;
    drawActions();
    if (plan.version === shown?.running.version) return;
    const { result, frozen = [], changes: { added = [], changed = [], moved = [] } = {} } = plan;
    shown = { instance: plan.trueInstance ?? plan.instance, result, running: { line: name, version: plan.version } };
    fill(tiles, ...tilesOf(shown.instance, result));
    fill(
      changes,
      changesOf(plan, job => gantt.select(job)),
    );
    const marked = plan.version > 1 ? [...added, ...changed, ...moved] : [];
    gantt.show(shown, { pinned: { jobs: frozen, label: 'Frozen' }, marked: { jobs: marked, label: 'Added, changed or moved' } });
  }

  function draw() {
    const { clock, pendingEvents, planning, warnings: given = [], notes = [] } = line.status;
    state.textContent = [
      `${clock === 'wall' ? 'now' : 'trial, at'} ${line.when(new Date(line.now).toISOString())}`,
      pendingEvents > 0 && `${count(pendingEvents, 'report')} waiting`,
      planning ? 'looking for a better plan…' : 'up to date',
    ]
      .filter(Boolean)
      .join(' · ');
    fill(warnings, bullets([...given, ...notes].map(reworded)));
    fill(floor, ...floorCards(line));
    fill(record, plannedAgainstActual(line), setAside(line));
    fill(log, eventLog(line));
    drawPlan();
  }

  line.addEventListener('change', draw);
  draw();
  const head = box(
    'row',
    html('h2', { class: 'title' }, name),
    state,
    box('grow'),
    button('New order…', () => addOrder(line)),
    ...exportControls(() => shown),
  );
  return box('stack', head, warnings, floor, gantt.element, tiles, record, box('columns', changes, log));
}
