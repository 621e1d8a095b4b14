import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';
import { hostname } from 'node:os';
import { TOKEN_PARAMETER } from '@shared/api/socket';
import { isAssetPath } from '../screen-files';

export type Verdict = { readonly path: string } | { readonly refusal: string };
export type Gate = (request: Pick<IncomingMessage, 'url' | 'headers'>) => Verdict;

export function isLoopback(host: string): boolean {
  return ['localhost', '::1'].includes(host) || (isIP(host) === 4 && host.startsWith('127.'));
}

const digestOf = (text: string): Buffer => createHash('sha256').update(text).digest();

/** Decides which requests reach Loopdesk: the right Host, no foreign Origin, and the token. */
export function createGate(listensOn: string, token: string): Gate {
  const tokenDigest = digestOf(token);
  const ownNames = [listensOn, hostname(), `${hostname()}.local`].map((name) => name.toLowerCase());
  // Another site can point a name of its own at this machine (DNS rebinding), but not a number.
  // The port is not compared, so that a tunnel may use another.
  const isOurs = (name: string): boolean =>
    isLoopback(name) || (!isLoopback(listensOn) && (isIP(name) !== 0 || ownNames.includes(name)));

  return ({ url: target = '', headers: { host = '', origin } }) => {
    const url = target.startsWith('/') ? URL.parse(`http://${host}${target}`) : null;
    if (!url || !isOurs(url.hostname.replace(/^\[|\]$/g, ''))) {
      return { refusal: 'Loopdesk does not answer to this name. Use the address that it printed.' };
    }
    // Browsers always say where a script's request comes from; other programs need only the token.
    if (origin !== undefined && URL.parse(origin)?.host !== url.host) {
      return { refusal: 'Loopdesk does not answer pages from other sites.' };
    }
    const given = digestOf(url.searchParams.get(TOKEN_PARAMETER) ?? '');
    if (isAssetPath(url.pathname) || timingSafeEqual(given, tokenDigest)) {
      return { path: url.pathname };
    }
    return {
      refusal:
        'The token in this address is missing or out of date. Open the whole address that ' +
        '"loopdesk serve" printed when it last started.',
    };
  };
}
