// Inputs that edit a JSON object in place. What no field shows stays as it is. The service does the checking.
import { localOf } from '../shell/clock.js';
import { box, button, checkbox, fill, html, labelled } from '../shell/dom.js';
import { capital } from '../shell/figures.js';
import { reworded } from '../shell/words.js';
import { listAt, setAt, valueAt } from './paths.js';

/** @type {Record<string, string>} */
const INPUT_TYPES = { moment: 'datetime-local', number: 'number', time: 'time' };
let lists = 0;

/**
 * @param {string} path
 * @param {string} label
 * @param {string} [unset]
 * @returns {Field}
 */
export const amount = (path, label, unset) => ({ path, label, unset, type: 'number' });

/**
 * A date and time, or minutes where the plan has no start.
 *
 * @param {string} path
 * @param {string} label
 * @param {JsonObject} clock
 * @returns {Field}
 */
export const time = (path, label, clock) =>
  clock.start ? { path, label, clock, type: 'moment' } : amount(path, `${label}, minute`);

/**
 * @param {JsonObject} root
 * @param {Field[]} fields
 * @param {() => void} [changed]
 * @param {string} [prefix]
 * @returns {HTMLElement}
 */
export const fieldsOf = (root, fields, changed = () => {}, prefix = '') =>
  box(
    'fields',
    ...fields.map(field =>
      (field.each ? listOf : field.type === 'set' ? setOf : fieldOf)(root, { ...field, path: prefix + field.path }, changed),
    ),
  );

/**
 * Marks the inputs that faults are about.
 *
 * @param {HTMLElement} form
 * @param {Fault[]} faults
 */
export function markFaults(form, faults) {
  const byPath = new Map(faults.map(fault => [fault.path.split(': ').at(-1), fault]));
  for (const input of form.querySelectorAll('[name]')) {
    const fault = byPath.get(input.getAttribute('name') ?? '');
    input.ariaInvalid = fault ? 'true' : null;
    input.setAttribute('title', reworded(fault?.message ?? ''));
    if (fault) input.closest('details')?.setAttribute('open', '');
  }
}

/**
 * A list whose rows can be added and removed.
 *
 * @param {JsonObject} root
 * @param {Field} field
 * @param {() => void} changed
 * @param {(prefix: string, redraw: () => void) => Child} [rowOf]
 */
export function listOf(
  root,
  { path, label, each = [], blank },
  changed,
  rowOf = prefix => fieldsOf(root, each, changed, prefix),
) {
  const element = box('list stack');
  /** @param {Json[]} items */
  const replace = items => {
    setAt(root, path, items.length > 0 || path.endsWith('rules') ? items : undefined);
    draw();
    changed();
  };
  const add = () => {
    replace([...listAt(root, path), blank?.() ?? {}]);
    /** @type {HTMLElement | null} */ (element.querySelector(':scope > .item:last-of-type :is(input, select)'))?.focus();
  };
  /** @returns {HTMLElement} */
  const draw = () =>
    fill(
      element,
      ...listAt(root, path).map((_, index) =>
        html(
          'div',
          { class: 'item', role: 'group', 'aria-label': `${capital(label)} ${index + 1}` },
          rowOf(`${path}[${index}].`, draw),
          button('✕', () => replace(listAt(root, path).toSpliced(index, 1)), { 'aria-label': `Remove ${label} ${index + 1}` }),
        ),
      ),
      button(`Add ${label}`, add, { class: 'link', name: path }),
    );
  return draw();
}

/**
 * A list of some of the choices. A missing list means all.
 *
 * @param {JsonObject} root
 * @param {Field} field
 * @param {() => void} changed
 */
function setOf(root, { path, label, choices = [] }, changed) {
  const all = choices.map(String);
  const chosen = () => (valueAt(root, path) === undefined ? all : listAt(root, path));
  return html(
    'fieldset',
    { class: 'row' },
    html('legend', {}, label),
    ...all.map(choice =>
      checkbox(choice, chosen().includes(choice), isChecked => {
        const some = all.filter(each => (each === choice ? isChecked : chosen().includes(each)));
        setAt(root, path, some.length < all.length ? some : undefined);
        changed();
      }),
    ),
  );
}

/**
 * @param {JsonObject} root
 * @param {Field} field
 * @param {() => void} changed
 */
function fieldOf(root, field, changed) {
  const input = inputOf(root, field, changed);
  const label = labelled(field.label, input, field.type === 'moment' || field.type === 'words' ? 'wide' : '');
  if (field.suggestions) {
    input.setAttribute('list', `list-${++lists}`);
    label.append(
      html('datalist', { id: `list-${lists}` }, ...field.suggestions.slice(0, 500).map(value => html('option', { value }))),
    );
  }
  return label;
}

/**
 * @param {JsonObject} root
 * @param {Field} field
 * @param {() => void} changed
 */
export function inputOf(root, field, changed) {
  let text = written(field, valueAt(root, field.path));
  const choices = (field.type === 'flag' ? ['yes', 'no'] : field.choices)?.map(each =>
    Array.isArray(each) ? each : [String(each), String(each)],
  );
  if (choices && text && !choices.some(([value]) => value === text)) choices.push([text, text]);
  const type = INPUT_TYPES[field.type ?? ''] ?? 'text';
  const input = choices
    ? html(
        'select',
        {},
        html('option', { value: '', hidden: !field.unset }, field.unset ?? 'Choose…'),
        ...choices.map(([value, label]) => (label !== field.unset || value === text) && html('option', { value }, label)),
      )
    : html('input', { type, step: type === 'number' && 'any', placeholder: field.unset, autocomplete: 'off' });
  Object.assign(input, { name: field.path, value: text, ariaLabel: field.label });
  input.addEventListener('change', () => {
    if (input.value === text) return;
    text = input.value;
    setAt(root, field.path, read(field, text.trim()));
    changed();
  });
  return input;
}

/**
 * @param {Field} field
 * @param {Json} value
 */
function written({ type, clock = {} }, value) {
  if (value === undefined || value === null) return '';
  if (type === 'flag') return value ? 'yes' : 'no';
  if (type === 'moment') return localOf(clock, value);
  if (type === 'time') return value === '24:00' ? '00:00' : String(value).padStart(5, '0');
  return Array.isArray(value) ? value.join(', ') : String(value);
}

/**
 * @param {Field} field
 * @param {string} text
 * @returns {Json}
 */
function read({ type }, text) {
  if (text === '') return undefined;
  if (type === 'number') return Number(text);
  if (type === 'flag') return text === 'yes';
  return type === 'words'
    ? text
        .split(',')
        .map(word => word.trim())
        .filter(Boolean)
    : text;
}
