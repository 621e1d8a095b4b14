import { Framer } from '@main/protocols/framer';
import { LEAST_TIME_TO_FINISH_MS, PAUSE_MS } from './attempt';
import { now } from './clock';
import type { Exchange } from './exchange';

type Reply = NonNullable<Exchange<unknown>['reply']>;

/** A request that went unanswered may still be answered for this many timeouts after it left. */
const DUE_FOR_TIMEOUTS = 3;
/** A scan waits only briefly, and still wants to hear of a slow device. */
const LEAST_LISTENING_MS = 3000;

/** The replies that one device still owes to the attempts of one exchange. */
interface Debt {
  readonly exchange: Exchange<unknown>;
  readonly reply: Reply;
  readonly framer: Framer<unknown>;
  readonly firstAsked: number;
  /** For each unanswered attempt, what was heard in its place. */
  heard: Uint8Array[];
  dueUntil: number;
  /** When the framer last got bytes. */
  heardAt: number;
}

export interface LateReply {
  readonly device: string;
  readonly bytes: Uint8Array;
  readonly replyMs: number;
  readonly summary: () => string;
}

/**
 * Most replies do not say which request they answer. So a device that owes a reply is asked
 * nothing new until that reply has come or is no longer due. The other devices carry on.
 */
export class OverdueReplies {
  private readonly debts = new Map<string, Debt>();

  /** When the device may be asked something new. */
  clearAt(device: string): number {
    const debt = this.debts.get(device);
    if (!debt || debt.reply.tagged) return 0;
    const { dueUntil, heardAt, framer } = debt;
    if (framer.pending.length === 0) return dueUntil;
    // A reply that is coming in may finish.
    return Math.max(dueUntil, Math.min(heardAt + PAUSE_MS, dueUntil + LEAST_TIME_TO_FINISH_MS));
  }

  /** A new exchange begins with the device, so whatever it says now is for that one. */
  forget(device: string): void {
    this.debts.delete(device);
  }

  unanswered(exchange: Exchange<unknown>, askedAt: number, heard: Uint8Array): void {
    const { device, reply, timeoutMs } = exchange;
    if (!reply) return;
    const debt = this.debts.get(device) ?? {
      exchange,
      reply,
      framer: new Framer(reply.cut),
      firstAsked: askedAt,
      heard: [],
      dueUntil: 0,
      heardAt: -Infinity,
    };
    debt.heard.push(heard);
    debt.dueUntil = askedAt + DUE_FOR_TIMEOUTS * timeoutMs;
    this.debts.set(device, debt);
    this.dropExpired();
  }

  /** A retry was answered. It may have been an earlier attempt's reply, with its own to come. */
  answered(device: string, askedAt: number, bytes: Uint8Array): void {
    const debt = this.debts.get(device);
    if (!debt) return;
    debt.heard = debt.heard.filter((heard) => !isDamagedCopy(heard, bytes));
    const slowest = now() - debt.firstAsked;
    const { timeoutMs } = debt.exchange;
    debt.dueUntil = Math.max(askedAt + DUE_FOR_TIMEOUTS * timeoutMs, now() + slowest + timeoutMs);
    if (debt.heard.length === 0) this.debts.delete(device);
  }

  /** Another device from which this frame is due as well, where replies carry no address. */
  rivalFor(device: string, frame: Uint8Array): string | undefined {
    for (const [other, { reply }] of this.debts) {
      if (other === device || this.clearAt(other) <= now()) continue;
      const cut = reply.cut(frame);
      if (cut.kind === 'frame' && reply.answers(cut.message)) return other;
    }
    return undefined;
  }

  /** Looks for overdue replies in bytes that no exchange wanted. */
  hear(bytes: Uint8Array): LateReply[] {
    this.dropExpired();
    return [...this.debts.values()].flatMap((debt) => this.collect(debt, bytes));
  }

  private dropExpired(): void {
    for (const [device, { dueUntil }] of this.debts) {
      if (now() > dueUntil + LEAST_LISTENING_MS) this.debts.delete(device);
    }
  }

  private collect(debt: Debt, bytes: Uint8Array): LateReply[] {
    const { reply, exchange } = debt;
    const { device } = exchange;
    debt.heardAt = now();
    return debt.framer.push(bytes).flatMap((piece) => {
      if (piece.kind !== 'frame' || !reply.answers(piece.message)) return [];
      // A frame that either of two devices may have sent settles nothing.
      if (this.rivalFor(device, piece.bytes) !== undefined) return [];
      debt.heard.pop();
      if (debt.heard.length === 0) this.debts.delete(device);
      const summary = (): string => `${reply.summarise(piece.message)} (to ${exchange.summary})`;
      return [{ device, bytes: piece.bytes, replyMs: now() - debt.firstAsked, summary }];
    });
  }
}

/** Whether `heard` is most of `reply` with at most one wrong byte: then that attempt was answered. */
function isDamagedCopy(heard: Uint8Array, reply: Uint8Array): boolean {
  if (heard.length > reply.length || heard.length < Math.max(4, reply.length / 2)) return false;
  return heard.filter((byte, index) => byte !== reply[index]).length <= 1;
}
