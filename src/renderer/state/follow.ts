import { bridge } from '@renderer/api/client';

/** Loads now, and again whenever the main process is back in reach. */
export function loadWhenConnected(load: () => Promise<void>): void {
  // It fails only while the main process is out of reach, which a banner says.
  const attempt = (): void => void load().catch(() => undefined);
  bridge().onConnection((connected) => connected && attempt());
  attempt();
}
