// The order of the orders on each line.

/**
 * @param {Result} result
 * @returns {{name?: string, sequence: string[]}[]} A single line has no name.
 */
export const linesOf = ({ lines, sequence }) => lines ?? [{ sequence }];

/**
 * @param {Result} result
 * @returns {Sequences}
 */
export const sequencesOf = result => Object.fromEntries(linesOf(result).map(line => [line.name ?? '', line.sequence]));

/**
 * @param {Sequences} sequences
 * @param {string} job
 */
export const lineOf = (sequences, job) => Object.keys(sequences).find(line => sequences[line].includes(job)) ?? '';

/**
 * @param {Sequences} sequences
 * @param {string} job
 * @param {string} line
 * @param {{before?: string, by?: number}} to
 * @returns {Sequences}
 */
export function moved(sequences, job, line, { before, by }) {
  const others = Object.fromEntries(Object.entries(sequences).map(([name, jobs]) => [name, jobs.filter(id => id !== job)]));
  const target = by ? lineOf(sequences, job) : line;
  const place = by ? Math.max(sequences[target].indexOf(job) + by, 0) : others[target].indexOf(before ?? job);
  return { ...others, [target]: others[target].toSpliced(place < 0 ? Infinity : place, 0, job) };
}

/**
 * The instance in which each line must begin with the given orders.
 *
 * @param {Instance} instance
 * @param {Sequences} [pins]
 * @returns {Instance}
 */
export const pinned = (instance, pins) =>
  !pins
    ? instance
    : instance.lines
      ? {
          ...instance,
          lines: instance.lines.map(line => (Object.hasOwn(pins, line.name) ? { ...line, pinned: pins[line.name] } : line)),
        }
      : { ...instance, pinned: pins[''] };
