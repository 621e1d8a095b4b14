import type { LineSettings } from '@shared/devices/line';
import { LoopdeskError, isError, reportOf } from '@shared/errors';
import { now, sleepUntil, within } from './clock';
import type { OpenTransport, Transport } from './transport';

export interface ConnectionOptions {
  /** Names the port in messages. */
  readonly path: string;
  readonly open: OpenTransport;
  /** The least time between a failure of the port and the next try to open it. */
  readonly reopenMs?: number;
  /** How long a port may hear nothing, though asked, before its handle is taken for dead. */
  readonly deadAfterMs?: number;
}

export interface ConnectionListener {
  data(chunk: Uint8Array): void;
  /** The port went away, or could not be opened. */
  failed(error: LoopdeskError): void;
}

const REOPEN_MS = 250;
const DEAD_AFTER_MS = 5000;
const DEAD_AFTER_REQUESTS = 3;
/** A port that never heard anything is more likely an empty line, as in a scan. */
const PATIENCE_WITH_EMPTY_LINE = 6;
const OPERATION_MS = 10_000;

interface Handle {
  transport?: Transport;
  line: LineSettings;
  heard: boolean;
  silentSince: number;
  unanswered: number;
}

/** Keeps a port open on demand, with a new transport for each connection. */
export class Connection {
  /** Goes up at each loss of the port. */
  number = 0;
  private handle: Handle | undefined;
  private notBefore = 0;
  private closed: LoopdeskError | undefined;
  /** Ends when no transport is being opened or closed, so that the port's lock is free. */
  private settled: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly options: ConnectionOptions,
    private readonly listener: ConnectionListener,
  ) {}

  /** The open transport, set to `line`. A failure is also told to the listener. */
  async ready(line: LineSettings): Promise<Transport> {
    const { handle } = this;
    if (handle?.transport && sameLine(handle.line, line)) return handle.transport;
    const { number } = this;
    try {
      if (handle?.transport && (await this.inTime(handle.transport.configure(line)))) {
        handle.line = line;
        return handle.transport;
      }
      this.release();
      return await this.open(line, handle);
    } catch (cause) {
      const error = isError(cause, 'port') ? cause : this.lossError(cause);
      if (handle && number === this.number) this.number += 1;
      this.fail(error);
      throw error;
    }
  }

  /** Gives up a transport that has failed. */
  lose(transport: Transport | undefined, cause: unknown): void {
    if (!transport || transport !== this.handle?.transport) return;
    this.number += 1;
    this.fail(this.lossError(cause));
  }

  noteSilence(): void {
    if (this.handle) this.handle.unanswered += 1;
  }

  /**
   * After sleep, or when a device server restarts, a handle can stay open and carry nothing.
   * Only opening it anew tells that from silent devices. Returns whether a connection that once
   * worked was ended.
   */
  dropIfDead(): boolean {
    const { handle } = this;
    if (!handle || handle.unanswered < DEAD_AFTER_REQUESTS) return false;
    const { deadAfterMs = DEAD_AFTER_MS } = this.options;
    const patience = deadAfterMs * (handle.heard ? 1 : PATIENCE_WITH_EMPTY_LINE);
    if (now() - handle.silentSince < patience) return false;
    this.release();
    if (handle.heard) this.number += 1;
    return handle.heard;
  }

  async close(reason: LoopdeskError): Promise<void> {
    this.closed = reason;
    this.release();
    await this.settled;
  }

  private async open(line: LineSettings, before: Handle | undefined): Promise<Transport> {
    await this.settled;
    if (now() < this.notBefore) await sleepUntil(this.notBefore);
    if (this.closed) throw this.closed;
    const handle: Handle = { heard: false, unanswered: 0, silentSince: now(), ...before, line };
    handle.transport = undefined;
    this.handle = handle;
    const opening = this.inTime(this.connect(handle));
    this.settled = opening.catch(() => undefined);
    return opening;
  }

  private async connect(handle: Handle): Promise<Transport> {
    let lostEarly: Error | undefined;
    const transport = await this.options.open(handle.line, {
      data: (chunk) => {
        if (this.handle !== handle) return;
        handle.heard = true;
        handle.unanswered = 0;
        handle.silentSince = now();
        this.listener.data(chunk);
      },
      lost: (reason) => {
        lostEarly = reason;
        this.lose(handle.transport, reason);
      },
    });
    if (this.handle === handle && !lostEarly) return (handle.transport = transport);
    await transport.close();
    throw this.closed ?? this.lossError(lostEarly);
  }

  private fail(error: LoopdeskError): void {
    this.release();
    this.notBefore = now() + (this.options.reopenMs ?? REOPEN_MS);
    this.listener.failed(error);
  }

  private release(): void {
    const transport = this.handle?.transport;
    this.handle = undefined;
    // A port that has vanished may fail to close, and there is nothing more to do about it.
    if (transport) this.settled = this.inTime(transport.close()).catch(() => undefined);
  }

  private inTime<T>(operation: Promise<T>): Promise<T> {
    return within(OPERATION_MS, operation, () => new Error('it does not respond'));
  }

  private lossError(cause: unknown): LoopdeskError {
    return new LoopdeskError(
      'port',
      `The connection to ${this.options.path} was lost (${reportOf(cause).message}). ` +
        'Check the cable, and the adapter or device server.',
      { cause },
    );
  }
}

export function sameLine(a: LineSettings, b: LineSettings): boolean {
  return a.baud === b.baud && a.format === b.format;
}
