// What the chart's marks mean.
import { html } from '../shell/dom.js';
import { taskName } from '../shell/words.js';

/**
 * @param {string} type
 * @param {string} [label]
 */
export const swatch = (type, label = taskName(type)) => html('span', {}, html('span', { class: `swatch fill-${type}` }), label);

/**
 * @param {Shown} shown
 * @returns {Child[]}
 */
export const legendOf = ({ instance, result, running }) => [
  ...Object.keys(result.nonProductive ?? {}).map(type => swatch(type)),
  Boolean(result.crewWork?.length) && swatch('crew', 'Crew sets up a tank'),
  Boolean(result.groups?.length) && swatch('group', 'Group and its load'),
  Boolean(result.lateJobs?.length) && html('span', {}, html('span', { class: 'bad' }, '▼ '), 'Ends late'),
  instance.jobs.some(job => job.fixedStart !== undefined) &&
    html('span', {}, html('span', { class: 'rule' }, '◆ '), 'Fixed start'),
  instance.jobs.some(job => job.latestEnd !== undefined) &&
    html('span', {}, html('span', { class: 'rule' }, '▸| '), 'Must end by'),
  running && swatch('planned', 'As planned'),
  instance.kind === 'coil-coating' && html('span', { class: 'muted' }, 'A wider coil has a taller bar'),
];
