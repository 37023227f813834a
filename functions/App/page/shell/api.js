// Speaks to the service. Paths are relative to /api/.
import { askForKey, storedKey } from './key.js';
import { describe } from './words.js';

/** The service said no, or with status 0 could not be reached. */
export class Refusal extends Error {
  /**
   * @param {number} status
   * @param {Fault[]} faults
   * @param {Omit<NoSchedule, 'message'>} [details]
   */
  constructor(status, faults, { conflicts, noneExists } = {}) {
    super((conflicts?.length ? conflicts : faults).map(describe).join('\n'));
    this.status = status;
    this.faults = faults;
    this.conflicts = conflicts;
    this.noneExists = noneExists;
  }

  /** Whether the same request may work a little later. */
  get isPassing() {
    return [0, 502, 503, 504].includes(this.status) || (this.status === 500 && !this.faults[0].code);
  }
}

/**
 * @param {number} status
 * @param {string} message
 */
const refusal = (status, message) => new Refusal(status, [{ code: '', path: '$', message }]);

/**
 * @param {string} method
 * @param {string} path
 * @param {object} [content]
 * @param {Record<string, string>} [more] Further headers.
 * @returns {Promise<Response>}
 */
export async function send(method, path, content, more) {
  const key = storedKey();
  const isRaw = content instanceof Blob || content instanceof FormData;
  const headers = {
    ...more,
    ...(key && { 'x-functions-key': key }),
    ...(content && !isRaw && { 'content-type': 'application/json' }),
  };
  const response = await fetch(`/api/${path}`, { method, headers, body: isRaw ? content : JSON.stringify(content) }).catch(() => {
    throw refusal(0, 'The service cannot be reached. Check the connection, and try again.');
  });
  if (response.ok) return response;
  if (response.status === 401) {
    if (key !== storedKey() || (await askForKey())) return send(method, path, content, more);
    throw refusal(401, 'This service needs a key.');
  }
  /** @type {{errors?: Fault[]} & NoSchedule} */
  const { errors, ...details } = await response.json().catch(() => ({}));
  throw errors
    ? new Refusal(response.status, errors, details)
    : refusal(response.status, `The service answered with status ${response.status}.`);
}

/**
 * @template T
 * @param {string} method
 * @param {string} path
 * @param {object} [content]
 * @returns {Promise<T>}
 */
export const ask = async (method, path, content) => (await send(method, path, content)).json();

/**
 * A schedule as a file, or with a width as a chart in one strip.
 *
 * @param {Shown} shown
 * @param {{format?: string, width?: string, 'closed-time'?: string}} options
 */
export function report({ instance, result, running }, options) {
  const query = new URLSearchParams(options);
  if (!running) return send('POST', `page/report?${query}`, { instance, result: { ...result, alternatives: undefined } });
  const line = encodeURIComponent(running.line);
  return send('GET', `${options.width ? `page/lines/${line}` : `lines/${line}/plan`}?version=${running.version}&${query}`);
}
