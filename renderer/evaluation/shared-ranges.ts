// How threads divide ranges of work among themselves: each range has a state in shared memory.

const [FREE, TAKEN, DONE, LEFT] = [0, 1, 2, 3];

export const rangeStates = (ranges: number): Int32Array => new Int32Array(new SharedArrayBuffer(4 * ranges));

/**
 * Does every range that no other thread has taken, round from `first`. Threads that keep their starting points mostly
 * keep their ranges too, and with them what they remember of those elements. A range that throws is left undone.
 */
export function takeRanges(states: Int32Array, first: number, work: (range: number) => void): void {
  for (let i = 0; i < states.length; i++) {
    const range = (first + i) % states.length;
    if (Atomics.compareExchange(states, range, FREE, TAKEN) !== FREE) continue;
    let outcome = LEFT;
    try {
      work(range);
      outcome = DONE;
    } finally {
      Atomics.store(states, range, outcome);
      Atomics.notify(states, range);
    }
  }
}

/** Lets no more ranges be taken, and waits for those in hand. False if one is still held after `patience` ms. */
export function closeRanges(states: Int32Array, patience: number): boolean {
  for (let range = 0; range < states.length; range++) Atomics.compareExchange(states, range, FREE, LEFT);
  return states.every((_, range) => Atomics.wait(states, range, TAKEN, patience) !== 'timed-out');
}

export const allDone = (states: Int32Array): boolean =>
  states.every((_, range) => Atomics.load(states, range) === DONE);
