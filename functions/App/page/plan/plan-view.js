// The way from files to a plan, in three tabs: the orders, the set-up and the plan.
import { isSame } from '../forms/paths.js';
import { startLineDialog } from '../lines/start-dialog.js';
import { ordersTab } from '../orders/orders-tab.js';
import { copiesOf, isBlank, sourcesOf } from '../orders/sources.js';
import { welcome } from '../orders/welcome.js';
import { setupTab } from '../setup/setup-tab.js';
import { startForm } from '../setup/start-form.js';
import { box, bullets, button, enable, fill, html, remark, select } from '../shell/dom.js';
import { count } from '../shell/figures.js';
import { dismiss } from '../shell/notice.js';
import { conflictsCard } from './conflicts.js';
import { convergence } from './convergence.js';
import { exportControls } from './exports.js';
import { keeping } from './keeping.js';
import { Solver } from './solver.js';
import { Workbench } from './workbench.js';

const LIMITS = { 3: '3 s', 10: '10 s', 30: '30 s', 120: '2 min', 600: '10 min' };

/** @typedef {'Orders' | 'Set-up' | 'Plan'} Tab */

/** @param {import('./desk.js').Desk} desk */
export function planView(desk) {
  /** @type {Tab} */
  let tab = 'Orders';
  let hasBegun = false;
  const solver = new Solver(desk);
  const kept = keeping(desk, draw);
  const picker = html('input', {
    type: 'file',
    multiple: true,
    hidden: true,
    accept: '.csv,.tsv,.txt,.xlsx,.xlsm,.xls,.json,.jsonc',
  });
  const start = welcome(() => picker.click(), drop);
  const [orders, setup, bench] = [ordersTab(desk, startForm(desk)), setupTab(desk), new Workbench(desk, solver)];
  const [title, state] = [
    html('h2', { class: 'title' }),
    html('span', { class: 'muted', id: 'run-state', 'aria-live': 'polite' }),
  ];
  const [planNews, progress] = [box('stack'), html('progress', { 'aria-label': 'Time used' })];
  const [undo, redo] = [button('Undo', () => step('back')), button('Redo', () => step('forward'))];
  const solve = button('Solve', () => void (solver.open ? solver.stop() : beginSolving()), { class: 'primary solve' });
  const limits = Object.entries(LIMITS).map(([seconds, label]) => ({ seconds, label, chosen: seconds === solver.seconds }));
  const limit = select(limits, ({ seconds }) => (solver.seconds = seconds), { 'aria-label': 'Time limit', title: 'Time limit' });
  const saveSetup = () => button('Save set-up', kept.saveSetup);
  const planTools = [
    button('Save plan', kept.savePlan),
    button('Run this plan…', () => startLineDialog(desk)),
    ...exportControls(() => desk.state.plan),
  ];
  /** @type {Record<Tab, {panel: HTMLElement, tools: HTMLElement}>} */
  const tabs = {
    Orders: {
      panel: box('stack', start.element, orders.element),
      tools: box(
        'row',
        button('Add files', () => picker.click()),
        saveSetup(),
      ),
    },
    'Set-up': { panel: setup.element, tools: box('row', saveSetup()) },
    Plan: { panel: box('stack', planNews, bench.element), tools: box('row', ...planTools) },
  };
  const switches = /** @type {Tab[]} */ (Object.keys(tabs)).map(name => button(name, () => show(name), { class: 'tab' }));
  const bars = box(
    'stack',
    box('row', title, state, progress, box('grow'), button('New', clear), undo, redo, limit, solve),
    box('row tabs', ...switches, box('grow'), ...Object.values(tabs).map(each => each.tools)),
  );
  const element = box('stack', bars, picker, ...Object.values(tabs).map(each => each.panel));

  /** @param {Tab} name */
  function show(name) {
    tab = name;
    draw();
    if (name === 'Plan') bench.comparison.listSaved();
  }

  async function beginSolving() {
    if (!(await desk.settled())) return;
    show('Plan');
    await solver.solve(desk.isPlanStale ? undefined : desk.state.plan?.pins);
  }

  /** @param {'back' | 'forward'} way */
  function step(way) {
    solver.abandon();
    return desk.step(way);
  }

  function clear() {
    [desk.saved, desk.others] = [{}, []];
    desk.set({ sources: sourcesOf(), reading: undefined, plan: undefined });
    show('Orders');
  }

  /**
   * @param {File[]} files
   * @param {boolean} [isSample]
   */
  async function drop(files, isSample) {
    const copies = await copiesOf(files);
    picker.value = '';
    if (copies.length === 0) return;
    dismiss();
    show('Orders');
    await desk.drop(copies, isSample);
  }

  function stateText() {
    const {
      instance,
      state: { plan, reading },
    } = desk;
    if (desk.pending) return 'Reading…';
    if (solver.open) return solver.state;
    if (!instance) return reading?.errors.length ? 'Not ready to solve' : 'No orders yet';
    const outcome = plan && !desk.isPlanStale ? (kept.savedName() ? 'saved' : solver.state) : 'ready to solve';
    return [count(instance.jobs.length, 'order'), outcome].filter(Boolean).join(', ');
  }

  function drawBars() {
    const {
      instance,
      steps,
      state: { plan, reading },
    } = desk;
    bars.hidden = !reading && !desk.pending && steps.back.length + steps.forward.length === 0;
    title.textContent =
      kept.savedName() ?? String(instance?.name ?? desk.state.sources.line.name ?? desk.saved.setups?.name ?? 'New plan');
    if (state.textContent !== stateText()) state.textContent = stateText();
    solve.textContent = solver.open ? 'Stop' : 'Solve';
    enable(solve, instance || desk.pending || solver.open);
    enable(undo, steps.back.length);
    enable(redo, steps.forward.length);
    progress.hidden = !solver.open;
    progress.value = (solver.history.at(-1)?.seconds ?? 0) / Number(solver.seconds);
    for (const each of switches) each.ariaCurrent = each.textContent === tab ? 'true' : null;
    for (const [name, { panel, tools }] of Object.entries(tabs)) {
      panel.hidden = name !== tab;
      tools.hidden = name !== tab || (name === 'Plan' && !plan);
    }
  }

  function drawPlanNews() {
    const { conflict, open, history } = solver;
    const isInConflict = conflict && isSame(conflict.instance, desk.instance);
    const isStale = desk.isPlanStale && !desk.pending && !open;
    fill(
      planNews,
      isInConflict && conflictsCard(desk, conflict.instance, conflict.refusal),
      isStale &&
        bullets(['The orders or the set-up have changed since this plan was made. Solve again to take that in.'], 'alert'),
      !desk.state.plan && !isInConflict && remark(open ? 'Looking for a first plan…' : 'There is no plan yet. Choose Solve.'),
    );
    bench.progress.hidden = history.length === 0 || history[0].id !== desk.state.plan?.runId;
    fill(bench.progress, !bench.progress.hidden && convergence(history));
  }

  /** @type {boolean | undefined} */
  let welcomed;
  function draw() {
    const { sources, reading } = desk.state;
    const hasOrders =
      sources.files.length > 0 ||
      Boolean(desk.instance || (sources.line.jobs && reading?.errors.some(fault => fault.path.includes('jobs['))));
    drawBars();
    [start.element.hidden, orders.element.hidden] = [hasOrders, !reading];
    start.element.classList.toggle('below', Boolean(reading?.errors.length));
    const hasSetup = hasOrders ? undefined : !isBlank(sources);
    if (tab === 'Orders' && hasSetup !== undefined && hasSetup !== welcomed) start.show(hasSetup);
    if (tab === 'Orders') welcomed = hasSetup;
    if (tab === 'Orders') orders.draw();
    if (tab === 'Set-up') setup.draw();
    if (tab === 'Plan') drawPlanNews();
    if (tab === 'Plan') bench.draw();
  }

  solver.addEventListener('change', () => {
    drawBars();
    if (tab === 'Plan') drawPlanNews();
  });
  addEventListener('beforeunload', event => solver.open && event.preventDefault());
  picker.addEventListener('change', () => drop([...(picker.files ?? [])]));
  for (const type of /** @type {const} */ (['dragover', 'dragleave', 'drop'])) {
    addEventListener(type, event => {
      if (!element.isConnected || !event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      element.classList.toggle('dropping', type === 'dragover');
      if (type === 'drop') drop([...event.dataTransfer.files]);
    });
  }
  addEventListener('keydown', event => {
    const isTyping = event.target instanceof Element && event.target.closest('input:not([type=checkbox]), textarea, dialog');
    if (!element.isConnected || isTyping || !(event.ctrlKey || event.metaKey) || !/^[zy]$/i.test(event.key)) return;
    event.preventDefault();
    step(event.shiftKey || /y/i.test(event.key) ? 'forward' : 'back');
  });

  return {
    element,
    /** @param {string} [name] Of a saved plan. */
    async enter(name) {
      const isFirst = !hasBegun;
      [hasBegun, welcomed] = [true, undefined];
      if (name) await kept.openPlan(name);
      else if (isFirst) await kept.restore();
      show(name || isFirst ? (desk.state.plan ? 'Plan' : 'Orders') : tab);
    },
    /** @param {string} [name] */
    async enterSetup(name) {
      hasBegun = true;
      if (name) await kept.openSetup(name);
      show('Orders');
    },
  };
}
