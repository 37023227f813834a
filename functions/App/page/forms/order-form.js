// An order as a form: what it is, when it is wanted, and its hard rules.
import { box, html, remark } from '../shell/dom.js';
import { amount, fieldsOf, time } from './fields.js';
import { productFields } from './kinds.js';
import { isObject, listAt, step } from './paths.js';

/**
 * @param {Instance} instance
 * @param {Job} [given] Without one, the form is for a new order.
 */
export function orderForm(instance, given) {
  /** @type {JsonObject} */
  const job = structuredClone(given ?? {});
  if (job.after) job.after = listAt(job, 'after').map(link => (isObject(link) ? link : { job: link }));
  const lines = instance.lines?.map(line => String(line.name)) ?? [];
  const isLine = instance.kind !== 'min-sum';
  /** @type {(Field | false)[]} */
  const basics = [
    !given && { path: 'id', label: 'Order' },
    ...(job.durations
      ? lines.map(line => amount(`durations.${step(line)}`, `Minutes on ${line}`, 'cannot run'))
      : [amount('duration', 'Duration, min')]),
    ...productFields(instance, instance.jobs),
    amount('weight', isLine ? 'Weight of lateness' : 'Weight', '1'),
  ];
  const dates = [time('release', 'Earliest start', instance), ...(isLine ? [time('due', 'Due date', instance)] : [])];
  /** @type {(Field | false)[]} */
  const rules = [
    time('latestEnd', 'Must end by', instance),
    time('fixedStart', 'Fixed start', instance),
    { path: 'pauses', label: 'May pause when closed', type: 'flag', unset: 'as the line says' },
    lines.length > 0 && !job.durations && { path: 'lines', label: 'Eligible lines', type: 'set', choices: lines },
    {
      path: 'after',
      label: 'earlier order',
      each: [
        {
          path: 'job',
          label: 'After order',
          choices: instance.jobs.map(each => String(each.id)).filter(id => id !== String(job.id)),
        },
        amount('minutes', 'Least gap, min', '0'),
      ],
    },
  ];
  return {
    element: box(
      'stack',
      fieldsOf(
        job,
        basics.flatMap(field => field || []),
      ),
      fieldsOf(job, dates),
      isLine && box('', html('h3', {}, 'Hard rules'), remark('A plan may miss a due date, but never one of these.')),
      isLine &&
        fieldsOf(
          job,
          rules.flatMap(field => field || []),
        ),
    ),
    /** @returns {JsonObject} */
    job: () => ({
      ...job,
      after: job.after && listAt(job, 'after').map(link => (isObject(link) && link.job && !link.minutes ? link.job : link)),
    }),
  };
}
