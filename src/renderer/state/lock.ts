import { create } from 'zustand';

/** Operator mode. It only hides controls: the main process is what refuses. */
export const useLock = create<{ readonly locked: boolean }>(() => ({ locked: false }));

export function useLocked(): boolean {
  return useLock((state) => state.locked);
}
