import type { Book } from '@shared/recipes/book';
import { contentMessages } from './download';

/** What Loopdesk puts in a unit's 64-character file id. */
export interface BookStamp {
  readonly name: string;
  /** ISO 8601, in UTC and whole seconds. */
  readonly time: string;
  readonly hash: string;
}

const NAME_WIDTH = 26;
const FNV_OFFSET = 0xcbf29ce484222325n;
const FNV_PRIME = 0x100000001b3n;

/** FNV-1a of all that an overwrite sends, so two books agree exactly when their downloads do. */
export function contentHash(book: Book): string {
  let hash = FNV_OFFSET;
  for (const { qualifier, data } of contentMessages(book, false)) {
    for (const character of qualifier + data) {
      hash = BigInt.asUintN(64, (hash ^ BigInt(character.charCodeAt(0))) * FNV_PRIME);
    }
  }
  return hash.toString(16).padStart(16, '0');
}

/** "OXIDE-A 2026-01-05T09:00:00Z 0123456789abcdef". */
export function fileIdOf(book: Book, time: Date): string {
  const name =
    book.name
      .replace(/[^ -~]/gu, '?')
      .trim()
      .slice(0, NAME_WIDTH)
      .trim() || 'Untitled';
  return `${name} ${time.toISOString().replace(/\.\d+/, '')} ${contentHash(book)}`;
}

/** `null` for a file id that another program wrote. */
export function readFileId(fileId: string): BookStamp | null {
  const match = /^(.+) (\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ) ([\da-f]{16})$/.exec(fileId);
  if (!match) return null;
  const [, name = '', time = '', hash = ''] = match;
  return { name, time, hash };
}
