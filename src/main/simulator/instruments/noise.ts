/** A repeatable source of numbers from -1 to 1 (a linear congruential generator). */
export function seededNoise(seed: number): () => number {
  let state = Math.imul(seed, 0x9e3779b1);
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return state / 2 ** 31;
  };
}
