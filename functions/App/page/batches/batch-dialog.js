// Starts a batch from saved plans and from files.
import { amount, fieldsOf } from '../forms/fields.js';
import { addFiles, copiesOf, sourcesOf } from '../orders/sources.js';
import { listSaved, loadPlan, loadSetup } from '../saved/store.js';
import { go } from '../shell/address.js';
import { ask } from '../shell/api.js';
import { openDialog } from '../shell/dialog.js';
import { checkbox, html, labelled, remark } from '../shell/dom.js';
import { describe } from '../shell/words.js';

/** @param {import('../plan/desk.js').Desk} desk */
export async function batchDialog(desk) {
  const [{ plans, setups }, loaded] = await Promise.all([listSaved(), desk.settled()]);
  /** @type {JsonObject} */
  const given = {};
  /** @type {Set<() => Promise<Instance>>} */
  const chosen = new Set();
  /**
   * @param {string} label
   * @param {() => Promise<Instance>} load
   */
  const option = (label, load) => checkbox(label, false, isChecked => (isChecked ? chosen.add(load) : chosen.delete(load)));
  const options = [
    ...(loaded ? [option('The orders under Plan', async () => loaded)] : []),
    ...plans.map(({ name }) => option(name, async () => ({ ...(await loadPlan(name)).plan.instance, name }))),
  ];
  const files = html('input', { type: 'file', multiple: true });
  const setupField = {
    path: 'setup',
    label: 'Set-up for these files',
    choices: setups.map(each => each.name),
    unset: 'none: each holds its own',
  };
  const terms = [{ path: 'name', label: 'Name of the batch' }, amount('seconds', 'Computing time, seconds', '300')];

  /**
   * @param {File} file
   * @param {JsonObject} [setup]
   */
  async function instanceOf(file, setup) {
    const { reading } = await addFiles(sourcesOf(setup), undefined, [file]);
    if (!reading.instance) throw new Error([`${file.name} cannot be read.`, ...reading.errors.map(describe)].join('\n'));
    return reading.instance;
  }

  openDialog(
    'Start a batch',
    [
      remark('The computing time is shared out, and goes to the plans that gain most from it.'),
      options.length > 0 && html('fieldset', { class: 'stack options' }, html('legend', {}, 'Plan again'), ...options),
      labelled('Order lists or workbooks, one for each plan', files),
      fieldsOf(given, [setupField]),
      fieldsOf(given, terms),
    ],
    {
      async Start() {
        const setup = given.setup ? (await loadSetup(String(given.setup))).content : undefined;
        const instances = [];
        for (const load of chosen) instances.push(await load());
        for (const file of await copiesOf(files.files ?? [])) instances.push(await instanceOf(file, setup));
        if (instances.length === 0) throw new Error('Choose at least one plan or file.');
        /** @type {Batch} */
        const { id } = await ask('POST', 'batches', {
          name: given.name,
          instances,
          budget: { coreSeconds: given.seconds ?? 300 },
        });
        go('batches', id);
      },
    },
  );
}
