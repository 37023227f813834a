// Shows the view that the address names. A view keeps its state while another is shown.
import { batchesView } from '../batches/batches-view.js';
import { linesView } from '../lines/lines-view.js';
import { Desk } from '../plan/desk.js';
import { planView } from '../plan/plan-view.js';
import { savedView } from '../saved/saved-view.js';
import { currentAddress } from './address.js';
import { keepFocus } from './focus.js';
import { dismiss, notify } from './notice.js';

addEventListener('unhandledrejection', event => notify(event.reason));
addEventListener('error', event => event.error && notify(event.error));
keepFocus();

const desk = new Desk();
const plan = planView(desk);
/** @type {Map<string, View>} */
const views = new Map([
  ['plan', plan],
  ['setup', { element: plan.element, enter: plan.enterSetup }],
  ['saved', savedView()],
  ['lines', linesView(desk)],
  ['batches', batchesView(desk)],
]);

function show() {
  const { view: wanted, name } = currentAddress();
  const [view, main] = [views.get(wanted) ?? plan, document.querySelector('main')];
  const tab = view.element === plan.element ? '#plan' : `#${wanted}`;
  for (const link of document.querySelectorAll('nav a')) link.ariaCurrent = link.getAttribute('href') === tab ? 'page' : null;
  dismiss();
  if (view.element.parentNode !== main) main?.replaceChildren(view.element);
  view.enter(name);
}

addEventListener('hashchange', show);
show();
// Lines and batches can be started from the tab's unsaved plan.
if (!plan.element.isConnected) plan.enter();
