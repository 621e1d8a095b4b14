import { seededNoise } from '@main/simulator/instruments/noise';

/** Repeatable choices. */
export class Dice {
  private readonly noise: () => number;

  constructor(seed: number) {
    this.noise = seededNoise(seed);
  }

  /** A whole number; both ends can come up. */
  between(low: number, high: number): number {
    return low + Math.floor(((this.noise() + 1) / 2) * (high - low + 1));
  }

  chance(share: number): boolean {
    return (this.noise() + 1) / 2 < share;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.between(0, items.length - 1)]!;
  }

  /** From one to `most` of them, each once. */
  some<T>(items: readonly T[], most: number): T[] {
    if (items.length === 0) return [];
    return [...new Set(Array.from({ length: this.between(1, most) }, () => this.pick(items)))];
  }

  weighted<T>(choices: readonly (readonly [weight: number, item: T])[]): T {
    return this.pick(choices.flatMap(([weight, item]) => Array<T>(weight).fill(item)));
  }
}
