import { useMemo, useSyncExternalStore } from 'react';

type Params = Readonly<Record<string, string>>;

export type Route = { readonly params: Params } & (
  | { readonly kind: 'home' }
  | { readonly kind: 'page'; readonly id: string }
  | { readonly kind: 'device'; readonly id: string; readonly tab: string | undefined }
  | { readonly kind: 'port'; readonly path: string }
);

function href(parts: readonly string[], params: Params = {}): string {
  const query = new URLSearchParams(params).toString();
  return `#/${parts.map(encodeURIComponent).join('/')}${query && `?${query}`}`;
}

export const HOME_HREF = href([]);

export function pageHref(id: string, params?: Params): string {
  return href([id], params);
}

export function deviceHref(id: string, tab = 'overview', params?: Params): string {
  return href(['device', id, tab], params);
}

export function portHref(path: string): string {
  return href(['port', path]);
}

function decode(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}

export function parseRoute(hash: string): Route {
  const [, path = '', query] = /^#\/([^?]*)\??(.*)$/.exec(hash) ?? [];
  const params = Object.fromEntries(new URLSearchParams(query));
  const [first, second, tab] = path.split('/').map(decode);
  if (!first) return { kind: 'home', params };
  if (first === 'device' && second) return { kind: 'device', id: second, tab, params };
  if (first === 'port' && second) return { kind: 'port', path: second, params };
  return { kind: 'page', id: first, params };
}

export function navigate(to: string): void {
  window.location.hash = to;
}

function subscribe(changed: () => void): () => void {
  window.addEventListener('hashchange', changed);
  return () => window.removeEventListener('hashchange', changed);
}

export function useRoute(): Route {
  const hash = useSyncExternalStore(subscribe, () => window.location.hash);
  return useMemo(() => parseRoute(hash), [hash]);
}
