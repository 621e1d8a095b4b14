import type { Figure } from './figure';

export type Part = () => Promise<Figure[]>;

/** In the order in which they run. Each is loaded only when it is asked for. */
export const PARTS: Readonly<Record<string, () => Promise<{ measure: Part }>>> = {
  scan: () => import('./scan'),
  history: () => import('./history'),
};
