// Changes one order of a plan. The planner's file stays as it is.
import { orderForm } from '../forms/order-form.js';
import { isSame } from '../forms/paths.js';
import { openDialog } from '../shell/dialog.js';
import { describe } from '../shell/words.js';
import { read } from './sources.js';

/**
 * The input with some fields of an order changed. It fails if they cannot be.
 *
 * @param {Sources} sources
 * @param {string} id
 * @param {JsonObject} fields
 */
export async function changeOrder(sources, id, fields) {
  const input = await read({ ...sources, changes: { ...sources.changes, [id]: { ...sources.changes[id], ...fields } } });
  if (!input.reading.instance) throw new Error(input.reading.errors.map(describe).join('\n'));
  return input;
}

/**
 * @param {import('../plan/desk.js').Desk} desk
 * @param {string} id
 */
export async function editOrder(desk, id) {
  const instance = await desk.settled();
  const given = instance?.jobs.find(job => String(job.id) === id);
  if (!instance || !given) throw new Error(`The orders as they are now have no ${id}, or have faults to mend first.`);
  const form = orderForm(instance, given);
  openDialog(`Order ${id}`, [form.element], {
    async Apply() {
      const job = form.job();
      const names = Object.keys({ ...given, ...job }).filter(name => !isSame(given[name], job[name]));
      if (names.length > 0)
        desk.set(await changeOrder(desk.state.sources, id, Object.fromEntries(names.map(name => [name, job[name] ?? null]))));
    },
  });
}
