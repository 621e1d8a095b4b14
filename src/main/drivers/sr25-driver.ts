import { NotSent, type Exchange, type Exchanger } from '@main/bus/exchange';
import { joinBytes } from '@main/protocols/bytes';
import { splitText } from '@main/protocols/command-text';
import { encodeMessage, sr25Cutter, type Sr25Message } from '@main/protocols/sr25/codec';
import { splitLocation, sr25Refusal } from '@main/protocols/sr25/commands';
import type { Parameter } from '@shared/devices/parameter';
import { isError, LoopdeskError } from '@shared/errors';
import { readByCommand, type Ask } from './command-values';
import { exchangeTerms, type CallOptions, type Driver, type DriverContext } from './driver';
import { resendIfGarbled } from './resend';
import { sampleOf, textOfWrite } from './sr25-values';

interface Request {
  readonly action: 'read' | 'write';
  readonly text: string;
  readonly about?: Parameter;
}

function isAnswer({ action, text }: Request, heard: Sr25Message): boolean {
  if (heard.kind === 'error') return true;
  if (action === 'write') return heard.kind === 'accepted';
  if (heard.kind !== 'block') return false;
  const { command, which } = splitLocation(text);
  const { command: named, values } = splitText(heard.text);
  return named === command && values.length > 0 && (which === '' || values[0] === which);
}

/** For what fails before the command itself has left. */
function asNotSent(error: unknown): never {
  if (!(error instanceof LoopdeskError)) throw error;
  throw new NotSent(error.kind, error.message, { cause: error });
}

function summarise(heard: Sr25Message): string {
  if (heard.kind === 'block') return heard.text;
  if (heard.kind === 'error') return `ER${heard.code}`;
  return 'address' in heard ? `${heard.kind} ${heard.address}` : heard.kind;
}

/**
 * One command, with the line to itself. Commands and replies carry no address: whichever device is
 * linked obeys. So no link is trusted beyond its turn, and each attempt makes its own.
 */
class LinkedCommand {
  private readonly terms: ReturnType<typeof exchangeTerms>;

  constructor(
    private readonly context: DriverContext,
    private readonly line: Exchanger,
    private readonly request: Request,
    options: CallOptions,
  ) {
    this.terms = exchangeTerms(context, options, request.about);
  }

  async run(): Promise<Sr25Message> {
    await this.link().catch(asNotSent);
    try {
      return await this.send(this.terms.retries);
    } finally {
      await this.release();
    }
  }

  private async send(retries: number): Promise<Sr25Message> {
    const { action, text } = this.request;
    try {
      return await this.line.exchange({
        ...this.terms,
        retries: 0,
        request: this.bytes({ kind: 'block', text }),
        summary: `${action} ${text}`,
        reply: this.reply((heard) => isAnswer(this.request, heard)),
      });
    } catch (error) {
      if (retries === 0 || !isError(error, 'no-reply', 'bad-reply')) throw error;
      return this.link(0)
        .then(() => this.send(retries - 1))
        .catch((later: unknown) => {
          // The first attempt did leave, whatever became of the later ones.
          throw later instanceof NotSent ? new LoopdeskError(later.kind, later.message) : later;
        });
    }
  }

  private async link(retries = this.terms.retries): Promise<void> {
    const { address } = this.context.link;
    await this.line.exchange({
      ...this.terms,
      retries,
      request: this.bytes({ kind: 'release' }, { kind: 'select', address }),
      summary: `link to ${address}`,
      reply: this.reply((heard) => heard.kind === 'linked' && heard.address === address),
    });
  }

  /** Left linked, it would take the STX frames of other protocols on the line for its own. */
  private async release(): Promise<void> {
    const request = this.bytes({ kind: 'release' });
    try {
      await this.line.exchange({ ...this.terms, retries: 0, request, summary: 'end the link' });
    } catch (error) {
      // The command's outcome stands, and the next link starts with an EOT anyway.
      if (!(error instanceof LoopdeskError)) throw error;
    }
  }

  private bytes(...messages: Sr25Message[]): Uint8Array {
    return joinBytes(...messages.map((one) => encodeMessage(one, this.context.link.format)));
  }

  private reply(answers: (heard: Sr25Message) => boolean): Reply {
    const cut = sr25Cutter(this.context.link.format);
    return { cut, answers, summarise, refuses: ({ kind }) => kind === 'error' };
  }
}

type Reply = NonNullable<Exchange<Sr25Message>['reply']>;

export function sr25Driver(context: DriverContext): Driver {
  async function sendOnce(request: Request, options: CallOptions): Promise<readonly string[]> {
    const reply = await context.bus.turn(options, (line) =>
      new LinkedCommand(context, line, request, options).run(),
    );
    if (reply.kind === 'error') throw sr25Refusal(reply.code, request.action);
    return reply.kind === 'block' ? splitText(reply.text).values : [];
  }

  const send: typeof sendOnce = (request, options) =>
    resendIfGarbled(exchangeTerms(context, options, request.about).retries, () =>
      sendOnce(request, options),
    );

  return {
    read: (parameters, options) =>
      readByCommand(
        parameters,
        options,
        (text) => send({ action: 'read', text }, options),
        sampleOf,
      ),
    async write(about, raw, options) {
      const ask: Ask = (text) => send({ action: 'read', text }, options).catch(asNotSent);
      const text = await textOfWrite(about, raw, options, ask);
      await send({ action: 'write', text, about }, options);
    },
    forget: () => undefined,
  };
}
