// Builds elements. Strings only ever become text nodes or attribute values, so users' text is never markup.

/** @typedef {Record<string, string | number | boolean | undefined>} Attributes */

/**
 * @template {Element} E
 * @param {E} element
 * @param {Attributes} attributes
 * @param {Child[]} children
 * @returns {E}
 */
function dress(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) element.setAttribute(name, value === true ? '' : String(value));
  }
  return fill(element, ...children);
}

/**
 * Replaces the content. What was unfolded or scrolled stays so.
 *
 * @template {Element} E
 * @param {E} element
 * @param {...Child} children
 * @returns {E}
 */
export function fill(element, ...children) {
  const folds = new Map([...element.querySelectorAll('details')].map(each => [each.firstChild?.textContent, each.open]));
  const scrolled = [...element.querySelectorAll('.scroll')].map(each => [each.scrollLeft, each.scrollTop]);
  element.replaceChildren(...children.flatMap(child => child || []));
  if (folds.size > 0)
    for (const each of element.querySelectorAll('details')) each.open ||= Boolean(folds.get(each.firstChild?.textContent));
  for (const [index, [left, top]] of scrolled.entries())
    if (left || top) element.querySelectorAll('.scroll')[index]?.scrollTo(left, top);
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} T
 * @param {T} tag
 * @param {Attributes} [attributes]
 * @param {...Child} children
 */
export const html = (tag, attributes = {}, ...children) => dress(document.createElement(tag), attributes, children);

/**
 * @template {keyof SVGElementTagNameMap} T
 * @param {T} tag
 * @param {Attributes} [attributes]
 * @param {...Child} children
 */
export const svg = (tag, attributes = {}, ...children) =>
  dress(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

/**
 * @param {string} classes
 * @param {...Child} children
 */
export const box = (classes, ...children) => html('div', { class: classes }, ...children);

/** @param {...Child} children */
export const remark = (...children) => html('p', { class: 'muted' }, ...children);

/**
 * @param {string} title
 * @param {...Child} children
 */
export const card = (title, ...children) =>
  html('section', { class: 'card stack', 'aria-label': title }, html('h2', {}, title), ...children);

/**
 * @param {string} title
 * @param {...Child} children
 */
export const fold = (title, ...children) => html('details', {}, html('summary', {}, title), ...children);

/**
 * @param {string[]} texts
 * @param {'notes' | 'alert'} [tone]
 */
export const bullets = (texts, tone = 'notes') =>
  texts.length > 0 && html('ul', { class: tone, tabindex: texts.length > 3 && 0 }, ...texts.map(text => html('li', {}, text)));

/**
 * It ignores clicks while its action is under way.
 *
 * @param {string} label
 * @param {() => unknown} action
 * @param {Attributes} [attributes]
 */
export function button(label, action, attributes = {}) {
  const element = html('button', { type: 'button', ...attributes }, label);
  element.addEventListener('click', async () => {
    if (element.ariaBusy || element.ariaDisabled === 'true') return;
    element.ariaBusy = 'true';
    try {
      await action();
    } finally {
      element.ariaBusy = null;
    }
  });
  return element;
}

/**
 * @param {string[]} headers
 * @param {Child[][]} rows
 * @param {string[]} [classes] Of each column.
 */
export const table = (headers, rows, classes = []) =>
  html(
    'table',
    {},
    html(
      'thead',
      {},
      html(
        'tr',
        {},
        ...headers.map((header, column) =>
          html(header ? 'th' : 'td', { scope: header ? 'col' : undefined, class: classes[column] }, header),
        ),
      ),
    ),
    html(
      'tbody',
      {},
      ...rows.map(cells => html('tr', {}, ...cells.map((cell, column) => html('td', { class: classes[column] }, cell)))),
    ),
  );

/**
 * @param {Blob} content
 * @param {string} name
 */
export function download(content, name) {
  const href = URL.createObjectURL(content);
  html('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * Unlike a disabled button, it keeps the focus.
 *
 * @param {HTMLElement} control
 * @param {unknown} isEnabled
 */
export function enable(control, isEnabled) {
  control.ariaDisabled = String(!isEnabled);
}

/**
 * @param {string} label
 * @param {...Child} children
 */
export const scroll = (label, ...children) =>
  html('div', { class: 'scroll', tabindex: 0, role: 'group', 'aria-label': label }, ...children);

/**
 * @param {string} label
 * @param {HTMLElement} input
 * @param {string} [classes]
 */
export function labelled(label, input, classes = '') {
  input.ariaLabel ??= label;
  return html('label', { class: `field ${classes}` }, html('span', {}, label), input);
}

/**
 * A list to choose from.
 *
 * @template {{label: string, chosen?: boolean}} T
 * @param {T[]} choices
 * @param {(choice: T) => unknown} [choose]
 * @param {Attributes} [attributes]
 */
export function select(choices, choose, attributes = {}) {
  const element = html(
    'select',
    attributes,
    !choices.some(each => each.chosen) && html('option', { value: '', hidden: true }, 'Choose…'),
    ...choices.map((each, index) => html('option', { value: index, selected: each.chosen }, each.label)),
  );
  element.addEventListener('change', () => choose?.(choices[Number(element.value)]));
  return element;
}

/**
 * @param {string} label
 * @param {boolean} checked
 * @param {(isChecked: boolean) => unknown} toggled
 */
export function checkbox(label, checked, toggled) {
  const input = html('input', { type: 'checkbox', checked });
  input.addEventListener('change', () => toggled(input.checked));
  return html('label', { class: 'check' }, input, label);
}
