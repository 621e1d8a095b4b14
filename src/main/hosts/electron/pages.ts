import { randomUUID } from 'node:crypto';
import { screenFile } from '../screen-files';

/** A scheme of our own, because a page from file:// could read any file on the machine. */
export const SCHEME = 'loopdesk';
const APP_ORIGIN = `${SCHEME}://app`;
export const APP_URL = `${APP_ORIGIN}/`;

/** A report holds users' text, so nothing in it may run or load. */
const PRINT_HEADERS = {
  'Content-Type': 'text/html; charset=utf-8',
  'Content-Security-Policy': "default-src 'none'; style-src 'unsafe-inline'; img-src data:",
};

/** Takes a URL or an origin. */
export function isAppUrl(url: string): boolean {
  return url === APP_ORIGIN || url.startsWith(APP_URL);
}

/** Serves the screens and, at another origin, the documents that are being printed. */
export class Pages {
  private readonly printing = new Map<string, Uint8Array<ArrayBuffer>>();

  constructor(private readonly screensFolder: string) {}

  async respond(url: string): Promise<Response> {
    const document = this.printing.get(url);
    if (document) return new Response(document, { headers: PRINT_HEADERS });
    const file = isAppUrl(url) && (await screenFile(this.screensFolder, new URL(url).pathname));
    if (!file) return new Response(null, { status: 404 });
    return new Response(file.body, { headers: file.headers });
  }

  /** The document has a URL for as long as `work` runs. */
  async lend<T>(html: Uint8Array<ArrayBuffer>, work: (url: string) => Promise<T>): Promise<T> {
    const url = `${SCHEME}://print/${randomUUID()}`;
    this.printing.set(url, html);
    try {
      return await work(url);
    } finally {
      this.printing.delete(url);
    }
  }
}
