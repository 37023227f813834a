// What a line holds when the plan starts.
import { amount, fieldsOf } from '../forms/fields.js';
import { productFields } from '../forms/kinds.js';
import { objectAt, objectsAt, setAt, step, textsAt, valueAt } from '../forms/paths.js';
import { box, html, remark } from '../shell/dom.js';

/**
 * A line's own field replaces the shared one whole, so a change to its state copies what it shares.
 *
 * @param {JsonObject} setup
 * @param {string} prefix Of the line.
 * @param {Job[]} jobs
 * @param {() => void} changed
 */
export function stateForm(setup, prefix, jobs, changed) {
  const own = objectAt(setup, prefix);
  /** @type {JsonObject} */
  const line = structuredClone({ ...objectAt(setup, 'line'), ...own, pinned: own.pinned ?? setup.pinned });
  /**
   * @param {string} key
   * @param {string} title
   * @param {Field[]} fields
   * @param {() => [string, Json][]} [values] By path.
   */
  const group = (key, title, fields, values = () => fields.map(({ path }) => [path, valueAt(line, path)])) =>
    fields.length > 0 &&
    html(
      'fieldset',
      {},
      html('legend', {}, title),
      fieldsOf(line, fields, () => {
        const place = key === 'pinned' && prefix === 'line.' ? key : prefix + key;
        const shared = prefix === 'line.' ? undefined : valueAt(setup, `line.${key}`);
        const copy = { [key]: structuredClone(valueAt(setup, place) ?? shared) };
        for (const [path, value] of values()) setAt(copy, path, value);
        setAt(setup, place, copy[key] ?? (shared && {}));
        changed();
      }),
    );
  const previous = productFields(setup, jobs).filter(({ path }) => !path.startsWith('colors.') && path !== 'volume');
  const tanks = objectsAt(line, 'coaters').map((coater, index) => {
    const numbers = Array.from({ length: Number(coater.tanks ?? 1) }, (_, tank) => tank);
    const suggestions = textsAt(jobs, '', `colors.${step(String(coater.name))}`);
    const fields = numbers.flatMap(tank => [
      { path: `coaters[${index}].initial[${tank}].color`, label: `Tank ${tank + 1}: colour`, unset: 'fresh', suggestions },
      amount(`coaters[${index}].initial[${tank}].width`, `Tank ${tank + 1}: last width`),
    ]);
    return group('coaters', `Coater ${coater.name}`, fields, () => [
      [
        `coaters[${index}].initial`,
        numbers
          .map(tank => ({ ...objectAt(coater, `initial[${tank}]`) }))
          .map(held => (Object.keys(held).length > 0 ? held : null)),
      ],
    ]);
  });
  const capacities = objectsAt(line, 'capacities').map(({ name }, index) =>
    group('capacities', `Capacity ${name}, in minutes from the start`, [
      amount(`capacities[${index}].readyAt`, 'Ready at', '0'),
      amount(`capacities[${index}].open.volume`, 'Volume used so far'),
      amount(`capacities[${index}].open.startedAt`, 'In use since (negative)'),
      amount(`capacities[${index}].open.endedAt`, 'Last used (negative)'),
    ]),
  );
  const element = box(
    'stack',
    group(
      'previous',
      'The last order had',
      previous.map(field => ({ ...field, path: `previous.${field.path}` })),
    ) || remark('Once changeovers are given, say here what ran last.'),
    ...tanks,
    group('cleaning', 'Cleaning', line.cleaning ? [amount('cleaning.sinceLast', 'Minutes since the last', '0')] : []),
    ...capacities,
    group(
      'repeatGaps',
      'Minutes until an article may run again',
      objectsAt(line, 'repeatGaps').map(({ article }, index) => amount(`repeatGaps[${index}].readyAt`, String(article), '0')),
    ),
    group('pinned', 'Already decided', [{ path: 'pinned', label: 'First orders, with commas', type: 'words', unset: 'none' }]),
  );
  // Faults name the inputs by their places in the set-up.
  for (const input of element.querySelectorAll('input')) input.name = prefix + input.name;
  return element;
}
