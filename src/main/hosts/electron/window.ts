import type { BrowserWindow } from 'electron';
import type { ElectronApi } from './electron-api';
import { SAFE_PREFERENCES } from './security';

export interface WindowFiles {
  readonly preload: string;
  readonly icon: string;
}

/** A page that crashes again this soon would only crash in a loop. */
const CRASH_PAUSE_MS = 10_000;

export function createWindow(electron: ElectronApi, { preload, icon }: WindowFiles): BrowserWindow {
  const window = new electron.BrowserWindow({
    title: 'Loopdesk',
    icon,
    width: 1280,
    height: 800,
    minWidth: 900,
    minHeight: 560,
    backgroundColor: electron.nativeTheme.shouldUseDarkColors ? '#1a1b1e' : '#ffffff',
    // A minimised window must still sound alarms on time.
    webPreferences: { ...SAFE_PREFERENCES, preload, backgroundThrottling: false },
  });
  const { webContents } = window;
  // Electron shows no question for a page's beforeunload: the window would just refuse to close.
  webContents.on('will-prevent-unload', (event) => event.preventDefault());
  let crashedAt = -Infinity;
  webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'clean-exit') return;
    const waitMs = performance.now() - crashedAt < CRASH_PAUSE_MS ? CRASH_PAUSE_MS : 0;
    crashedAt = performance.now();
    setTimeout(() => window.isDestroyed() || webContents.reload(), waitMs);
  });
  return window;
}

export function bringForward(window: BrowserWindow): void {
  if (window.isDestroyed()) return;
  if (window.isMinimized()) window.restore();
  window.focus();
}
