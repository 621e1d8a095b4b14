import { NotSent } from '@main/bus/exchange';
import { Refusal } from '@main/protocols/refusal';
import { beginMessage, contentMessages, fileIdMessage } from '@main/protocols/tymkon/download';
import { statusIn } from '@main/protocols/tymkon/replies';
import { describeRequest, type Body } from '@main/protocols/tymkon/requests';
import type { Progress } from '@shared/api/jobs';
import { hasStatus } from '@shared/devices/tymkon/facts';
import { LoopdeskError, reportOf, throwIfCancelled, type ErrorReport } from '@shared/errors';
import type { Book } from '@shared/recipes/book';
import { rawOf, type Samples } from '@shared/values/reading';
import { SIMPLE_STATUS, VERSION, type UnitLine } from './unit-line';

export interface DownloadOrder {
  /** It must have no errors. */
  readonly book: Book;
  readonly fileId: string;
  readonly clear: boolean;
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

export interface DownloadEnd {
  /** Why it stopped early, or why the file id was not acknowledged. */
  readonly failure?: ErrorReport;
  /** Whether the unit may have taken the message that stores the book. */
  readonly mayHaveStored: boolean;
  /** The file id that the unit reported at the end. `null` if it did not answer. */
  readonly fileId: string | null;
}

const TERMS = { priority: 'change', ofDownload: true } as const;

/** A unit that restarts has left download mode, and one that runs must not be changed. */
function checkUndisturbed(before: Samples, now: Samples): void {
  const lostPower = (samples: Samples): boolean => hasStatus(statusIn(samples), 'powerFailed');
  if (lostPower(now) && !lostPower(before)) {
    throw new LoopdeskError('refused', 'The Tymkon lost power during the download.');
  }
  if (rawOf(now.get('cycle')) !== 0) {
    throw new LoopdeskError('refused', 'The Tymkon left cycle 0 during the download.');
  }
}

/**
 * Sends a book, one bus turn a message, so that other devices are still served. It always ends
 * with the version request: after the file id that proves the store, and before it that makes
 * the unit recall its old book (Tymkon manual 5).
 */
export async function downloadBook(line: UnitLine, order: DownloadOrder): Promise<DownloadEnd> {
  if (line.download === 'under-way') {
    throw new NotSent('refused', 'The Tymkon is taking another download. Wait for it to end.');
  }
  const { book, clear, signal, onProgress } = order;
  const messages = [beginMessage(clear), ...contentMessages(book, clear)];
  const closing = fileIdMessage(order.fileId);
  const announce = (done: number, body: Body): void =>
    onProgress?.({ done, total: messages.length + 1, label: `Sending ${describeRequest(body)}` });

  let failure: ErrorReport | undefined;
  let mayHaveStored = false;
  line.download = 'under-way';
  try {
    const before = await line.send(SIMPLE_STATUS, { ...TERMS, signal });
    for (const [done, body] of messages.entries()) {
      announce(done, body);
      checkUndisturbed(before, await line.send(body, { ...TERMS, signal }));
    }
    announce(messages.length, closing);
    throwIfCancelled(signal);
    mayHaveStored = true;
    // A second one would find the unit out of download mode. The version reply settles a doubt.
    await line.send(closing, { ...TERMS, signal, retries: 0 });
  } catch (error) {
    failure = reportOf(error);
    if (error instanceof NotSent || error instanceof Refusal) mayHaveStored = false;
  }
  const version = await line.send(VERSION, TERMS).catch(() => null);
  line.download = version ? undefined : 'left-open';
  const fileId = version && String(rawOf(version.get('identity.fileId')));
  return { failure, mayHaveStored, fileId };
}
