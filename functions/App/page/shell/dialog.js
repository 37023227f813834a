// A question in front of the page.
import { box, bullets, button, fill, html } from './dom.js';
import { reasons } from './notice.js';

/**
 * An action that fails shows why, and one that returns false has shown something itself. Both leave the dialog open.
 *
 * @param {string} title
 * @param {Child[]} content
 * @param {Record<string, () => unknown>} actions By label. Enter takes the first.
 */
export function openDialog(title, content, actions) {
  const faults = html('div', { role: 'alert' });
  const buttons = Object.entries(actions).map(([label, action], index) =>
    button(
      label,
      async () => {
        // Enter sends the form before the field in focus has reported its change.
        document.activeElement?.dispatchEvent(new Event('change'));
        fill(faults);
        try {
          if (form.reportValidity() && (await action()) !== false) dialog.close();
        } catch (failure) {
          fill(faults, bullets(reasons(failure), 'alert'));
        }
      },
      index === 0 ? { class: 'primary', type: 'submit' } : {},
    ),
  );
  /** @type {HTMLFormElement} */
  const form = html(
    'form',
    { class: 'stack', novalidate: true },
    html('h2', {}, title),
    ...content,
    faults,
    box(
      'row',
      ...buttons,
      box('grow'),
      button('Close', () => dialog.close()),
    ),
  );
  /** @type {HTMLDialogElement} */
  const dialog = document.body.appendChild(html('dialog', { 'aria-label': title }, form));
  form.addEventListener('submit', event => event.preventDefault());
  dialog.addEventListener('close', () => dialog.remove());
  dialog.showModal();
}
