import type { Session, WebContents, WebPreferences } from 'electron';
import { APP_URL, isAppUrl } from './pages';

/** Some of these are Electron's defaults. They are stated so that no new default can undo them. */
export const SAFE_PREFERENCES = {
  contextIsolation: true,
  sandbox: true,
  nodeIntegration: false,
  webSecurity: true,
  webviewTag: false,
  // The spelling checker would download dictionaries.
  spellcheck: false,
} as const satisfies WebPreferences;

/** Alarms notify, and tables are copied to and pasted from spreadsheets. */
const PERMITTED = ['notifications', 'clipboard-read', 'clipboard-sanitized-write'];

export function restrictSession(session: Session): void {
  const permits = (permission: string, url: string): boolean =>
    PERMITTED.includes(permission) && isAppUrl(url);
  session.setPermissionRequestHandler((_contents, permission, answer, { requestingUrl }) =>
    answer(permits(permission, requestingUrl)),
  );
  session.setPermissionCheckHandler((_contents, permission, origin) => permits(permission, origin));
}

export function restrictContents(contents: WebContents): void {
  contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  contents.on('will-attach-webview', (event) => event.preventDefault());
  contents.on('will-frame-navigate', (event) => {
    const pages = [event.url, contents.getURL()].map((url) => url.split('#')[0]);
    const isReload = event.isMainFrame && pages.every((page) => page === APP_URL);
    if (!isReload) event.preventDefault();
  });
}
