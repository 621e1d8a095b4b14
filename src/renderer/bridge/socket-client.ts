import type { Answer } from '@shared/api/bridge';
import type { EventMessage } from '@shared/api/contract';
import {
  HEARTBEAT_MS,
  MOST_MESSAGE_BYTES,
  type SocketCall,
  type SocketMessage,
} from '@shared/api/socket';
import { Emitter } from '@shared/emitter';

const FIRST_RETRY_MS = 200;
const SLOWEST_RETRY_MS = 2000;
const DEAD_AFTER_MS = 3 * HEARTBEAT_MS;

const NOT_SENT =
  'Loopdesk cannot be reached, so nothing was sent. Check that "loopdesk serve" is running. ' +
  'If it was restarted, open the new address that it printed.';
const CUT_OFF =
  'The connection to Loopdesk was lost before it answered. If this was a change, look in the ' +
  'change log to see how it ended.';

/** The browser's end of the WebSocket. It reconnects by itself, but never sends a call late. */
export class SocketClient {
  readonly events = new Emitter<EventMessage>();
  readonly connection = new Emitter<boolean>();
  private socket: WebSocket;
  /** Unknown until the first attempt ends. Calls wait for that one attempt only. */
  private connected: boolean | undefined;
  private readonly firstAttempt = Promise.withResolvers<undefined>();
  private readonly waiting = new Map<number, (answer: Answer) => void>();
  private lastId = 0;
  private retryMs = FIRST_RETRY_MS;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly url: string) {
    this.socket = this.open();
  }

  async call(name: string, input: unknown): Promise<Answer> {
    await this.firstAttempt.promise;
    if (!this.connected) return { error: { kind: 'internal', message: NOT_SENT } };
    const id = ++this.lastId;
    const text = JSON.stringify({ id, name, input } satisfies SocketCall);
    if (text.length > MOST_MESSAGE_BYTES) {
      return { error: { kind: 'invalid', message: 'That is too much to send at once.' } };
    }
    this.socket.send(text);
    return new Promise((resolve) => this.waiting.set(id, resolve));
  }

  private open(): WebSocket {
    const socket = new WebSocket(this.url);
    socket.onopen = () => {
      this.retryMs = FIRST_RETRY_MS;
      this.setConnected(true);
    };
    socket.onmessage = ({ data }) => this.receive(JSON.parse(String(data)) as SocketMessage);
    socket.onclose = () => this.drop();
    this.after(DEAD_AFTER_MS, () => this.drop());
    return socket;
  }

  private receive(message: SocketMessage): void {
    this.after(DEAD_AFTER_MS, () => this.drop());
    if ('event' in message) this.events.emit(message.event);
    if ('answer' in message) {
      this.waiting.get(message.id)?.(message.answer);
      this.waiting.delete(message.id);
    }
  }

  private drop(): void {
    this.socket.onopen = this.socket.onmessage = this.socket.onclose = null;
    this.socket.close();
    for (const resolve of this.waiting.values()) {
      resolve({ error: { kind: 'internal', message: CUT_OFF } });
    }
    this.waiting.clear();
    this.after(this.retryMs, () => (this.socket = this.open()));
    this.retryMs = Math.min(this.retryMs * 2, SLOWEST_RETRY_MS);
    this.setConnected(false);
  }

  private setConnected(connected: boolean): void {
    // Listeners start out assuming a connection, so the first success is no news.
    const isNews = connected !== (this.connected ?? true);
    this.connected = connected;
    this.firstAttempt.resolve(undefined);
    if (isNews) this.connection.emit(connected);
  }

  /** One thing is pending at a time: the next attempt, or giving up on this one. */
  private after(ms: number, action: () => void): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(action, ms);
  }
}
