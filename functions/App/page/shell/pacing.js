// Keeps slow answers from overtaking newer ones, and asks again at a steady pace.
import { Refusal } from './api.js';
import { dismiss, notify } from './notice.js';

/** Each call of the result starts a turn, and gives a test of whether that turn is still the latest. */
export function turns() {
  let latest = 0;
  return () => {
    const mine = ++latest;
    return () => mine === latest;
  };
}

/**
 * Repeats a step while it returns true, also through an outage.
 *
 * @param {number} seconds
 * @param {() => Promise<boolean>} step
 */
export async function poll(seconds, step) {
  for (let wasAway = false; ; await new Promise(resolve => setTimeout(resolve, seconds * 1000))) {
    try {
      const goesOn = await step();
      if (wasAway) dismiss();
      wasAway = false;
      if (!goesOn) return;
    } catch (failure) {
      if (!(failure instanceof Refusal && failure.isPassing)) throw failure;
      wasAway = true;
      notify('The service does not answer. Still trying.');
    }
  }
}
