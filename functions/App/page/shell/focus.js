// When the element in focus is drawn anew or goes away, its successor or its surroundings get the focus.

const CONTROLS = 'a[href], button, input, select, textarea, summary, [tabindex]';

/** @param {Element} element */
const nameOf = element =>
  `${element.tagName} ${element.getAttribute('name') ?? element.ariaLabel ?? (element.closest('label') ?? element).textContent}`;

/** @param {HTMLElement} element */
const isThere = element => element.isConnected && element.checkVisibility();

/**
 * @param {HTMLElement} area
 * @param {string} name
 */
const namesakes = (area, name) =>
  /** @type {HTMLElement[]} */ ([...area.querySelectorAll(CONTROLS)]).filter(each => nameOf(each) === name && isThere(each));

/** @param {HTMLElement} element */
function placeOf(element) {
  const [name, areas] = [nameOf(element), /** @type {HTMLElement[]} */ ([])];
  for (let area = element.parentElement; area; area = area.parentElement) areas.push(area);
  return { element, name, areas };
}

/** @param {ReturnType<typeof placeOf>} place */
function refocus({ name, areas }) {
  const area = areas.find(isThere) ?? document.body;
  const successor = namesakes(area, name)[0] ?? area;
  if (successor === area && !area.matches(CONTROLS)) area.tabIndex = -1;
  successor.focus({ preventScroll: true });
}

export function keepFocus() {
  /**
   * The last place on the page, and in a dialog above it.
   *
   * @type {Partial<Record<'page' | 'dialog', ReturnType<typeof placeOf>>>}
   */
  const last = {};
  addEventListener('focusin', ({ target }) => {
    if (target instanceof HTMLElement) last[target.closest('dialog') ? 'dialog' : 'page'] = placeOf(target);
  });
  new MutationObserver(() => {
    const place = last[document.querySelector('dialog[open]') ? 'dialog' : 'page'];
    if (!place || isThere(place.element)) return;
    if (document.activeElement === document.body || document.activeElement === place.element) refocus(place);
  }).observe(document.body, { childList: true, subtree: true, attributeFilter: ['hidden', 'open'] });
}
