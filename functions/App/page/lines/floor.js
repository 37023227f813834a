// What each line is doing now, with the reports that are due next.
import { objectAt, objectsAt } from '../forms/paths.js';
import { linesOf } from '../plan/sequences.js';
import { instantOf } from '../shell/clock.js';
import { box, button, html, remark } from '../shell/dom.js';
import { reportBreakdown, reportDelay, reportFinish, reportRepair, reportStart } from './reports.js';

/** @param {import('./running-line.js').RunningLine} line */
export function floorCards(line) {
  const { instance, plan, now } = line;
  const records = new Map(plan.record?.map(entry => [entry.job, entry]));
  /** @param {{name?: string, sequence: string[]}} machine */
  function cardOf({ name, sequence }) {
    const running = sequence.map(id => records.get(id)).find(entry => entry?.status === 'running');
    const next = plan.result.tasks.find(task => task.type === 'job' && task.line === name && !records.has(task.job ?? ''));
    const calendar = instance.lines?.find(each => each.name === name)?.calendar ?? objectAt(instance, 'line.calendar');
    const stop = objectsAt(calendar, 'downtime').find(
      ({ from, to }) => instantOf(instance, from) <= now && now < instantOf(instance, to),
    );
    /**
     * @param {string} label
     * @param {Json} subject
     * @param {string} note
     * @param {Child} action
     */
    const row = (label, subject, note, action) =>
      box('floor', remark(label), box('', html('strong', {}, String(subject)), remark(note)), action);
    return html(
      'section',
      { class: 'card stack', 'aria-label': `Now on ${name ?? line.status.line}` },
      box(
        'row',
        html('h2', {}, name ?? 'On the line'),
        box('grow'),
        button('Delay', () => reportDelay(line, name)),
        button('Breakdown', () => reportBreakdown(line, name)),
      ),
      stop &&
        row(
          'Stopped',
          stop.name ?? 'Downtime',
          `until ${line.when(stop.to)}`,
          button('Runs again', () => reportRepair(line, name, stop)),
        ),
      running
        ? row(
            'Running',
            running.job,
            `until ${line.when(running.end)}`,
            button('Finished', () => reportFinish(line, running.job), { class: 'primary' }),
          )
        : row('Running', 'nothing', '', false),
      next &&
        row(
          'Next',
          next.job,
          line.when(next.startsAt),
          button('Started', () => reportStart(line, next.job ?? ''), { class: !running && 'primary' }),
        ),
    );
  }
  return linesOf(plan.result).map(cardOf);
}
