import { NotSent, type Bus, type Exchanger } from '@main/bus/exchange';
import { Refusal } from '@main/protocols/refusal';
import { digits } from '@main/protocols/tymkon/characters';
import { cutReply, encodeRequest, type ReplyFrame } from '@main/protocols/tymkon/frames';
import { isRefusal, readReply, replyTo } from '@main/protocols/tymkon/replies';
import {
  describeRequest,
  isSoundRequest,
  REQUESTS,
  type Body,
} from '@main/protocols/tymkon/requests';
import type { Sample } from '@shared/values/reading';
import { exchangeTerms, type CallOptions, type DriverContext } from '../driver';

/** `left-open`: a download ended, and the unit did not confirm that it left download mode. */
type DownloadState = 'under-way' | 'left-open';

interface PortState {
  lastTag: number;
  readonly downloads: Map<number, DownloadState>;
}

/** By bus and not by driver, because a scan or a connection test makes a driver of its own. */
const ports = new WeakMap<Bus, PortState>();

const TAGS = 10_000;
/** How many timeouts a unit gets to clear, store or recall its memory. */
const MEMORY_PATIENCE = 5;

export const SIMPLE_STATUS: Body = { qualifier: 'S', data: '' };
export const VERSION: Body = { qualifier: 'V', data: '' };

export interface SendOptions extends CallOptions {
  /** The message belongs to the download that is under way. */
  readonly ofDownload?: boolean;
}

function summarise(reply: ReplyFrame): string {
  if (isRefusal(reply)) return 'refused';
  return REQUESTS[reply.qualifier.replace(/[UW]/, (letter) => letter.toLowerCase())]?.name ?? '';
}

/** The one way to a Tymkon. It keeps everything that would disturb a download from the unit. */
export class UnitLine {
  private readonly port: PortState;

  constructor(private readonly context: DriverContext) {
    this.port = ports.get(context.bus) ?? { lastTag: 0, downloads: new Map() };
    ports.set(context.bus, this.port);
  }

  get download(): DownloadState | undefined {
    return this.port.downloads.get(this.context.link.address);
  }

  set download(state: DownloadState | undefined) {
    if (state) this.port.downloads.set(this.context.link.address, state);
    else this.port.downloads.delete(this.context.link.address);
  }

  /** One turn on the bus. Resolves to the samples in the reply. */
  send(body: Body, options: SendOptions): Promise<Map<string, Sample>> {
    return this.context.bus.turn(options, async (line) => {
      if (options.ofDownload) return this.exchange(line, body, options);
      // Checked inside the turn, because a download may have begun while this one waited.
      if (this.download === 'under-way' && body.qualifier !== 'S') {
        throw new NotSent(
          'refused',
          'The Tymkon is taking a recipe download. Wait for it to end, or cancel it.',
        );
      }
      const memory = REQUESTS[body.qualifier]?.memory;
      // A store would make half a book permanent.
      if (this.download === 'left-open' && memory === 'store') {
        await this.exchange(line, VERSION, options);
      }
      const samples = await this.exchange(line, body, options);
      if (this.download === 'left-open' && memory) this.download = undefined;
      return samples;
    });
  }

  private async exchange(
    line: Exchanger,
    body: Body,
    options: CallOptions,
  ): Promise<Map<string, Sample>> {
    const summary = describeRequest(body);
    if (!isSoundRequest(body)) {
      throw new NotSent('invalid', `A value does not fit the Tymkon message "${summary}".`);
    }
    const { address } = this.context.link;
    this.port.lastTag = (this.port.lastTag + 1) % TAGS;
    const tag = digits(this.port.lastTag, 4);
    const terms = exchangeTerms(this.context, options);
    const reply = await line.exchange<ReplyFrame>({
      ...terms,
      timeoutMs: terms.timeoutMs * (REQUESTS[body.qualifier]?.memory ? MEMORY_PATIENCE : 1),
      request: encodeRequest({ ...body, address, tag }),
      summary,
      reply: {
        cut: cutReply,
        tagged: true,
        refuses: isRefusal,
        answers: (frame) =>
          frame.address === address &&
          frame.tag === tag &&
          (frame.qualifier === replyTo(body.qualifier) || isRefusal(frame)),
        summarise,
      },
    });
    // A status request cannot be refused: there the flag tells of the command before it.
    if (body.qualifier !== 'S' && isRefusal(reply)) {
      throw new Refusal(
        'wrong-state',
        `The Tymkon refused "${summary}". It gives no reason: check its state, its key and its interlocks.`,
      );
    }
    return readReply(reply.qualifier, reply.data);
  }
}
