import { Refusal } from '@main/protocols/refusal';
import { controlMessage } from '@main/protocols/tymkon/requests';
import type { Parameter } from '@shared/devices/parameter';
import type { Raw } from '@shared/devices/rules';
import { PROTOCOL_VERSION } from '@shared/devices/tymkon/facts';
import { isError } from '@shared/errors';
import { rawOf, type Sample } from '@shared/values/reading';
import type { Driver, DriverContext, ReadOptions, WriteOptions } from '../driver';
import { UnitLine } from './unit-line';

const NOT_EXTENDED: Sample = {
  fault: 'not-fitted',
  reason: 'Only units with protocol 10100002 or later report it.',
};
const NEVER_POLLED: Sample = {
  fault: 'stale',
  reason: 'It is read only on request, because asking for it ends a download.',
};

/** The fuller replies come first: each brings the simple status with it. */
const QUERIES = ['d', 'D', 'K', 'S', 'u', 'w'];

export class TymkonDriver implements Driver {
  private readonly line: UnitLine;
  /** Whether the unit has the extended status. */
  private extended: boolean | undefined;

  constructor(context: DriverContext) {
    this.line = new UnitLine(context);
  }

  async read(parameters: readonly Parameter[], options: ReadOptions): Promise<Map<string, Sample>> {
    const samples = new Map<string, Sample>();
    const lacks = (location: string): boolean =>
      parameters.some((wanted) => wanted.location === location && !samples.has(wanted.key));
    const take = (sampleOf: (parameter: Parameter) => Sample | undefined): void => {
      for (const parameter of parameters) {
        const sample = sampleOf(parameter);
        if (!sample) continue;
        samples.set(parameter.key, sample);
        options.onSample?.(parameter.key, sample);
      }
    };
    const ask = async (qualifier: string, terms = options): Promise<void> => {
      const reply = await this.line.send({ qualifier, data: '' }, terms);
      const version = rawOf(reply.get('identity.firmware'));
      if (version) this.extended = Number(version) >= PROTOCOL_VERSION.extendedStatus;
      take(({ key }) => reply.get(key));
    };

    if (lacks('V') && options.priority !== 'poll') await ask('V');
    if (lacks('d') && this.extended === undefined) await this.tryExtended(ask, options);
    if (this.extended && lacks('D') && lacks('K')) await ask('d');
    for (const query of QUERIES) {
      if (lacks(query) && (query !== 'd' || this.extended)) await ask(query);
    }
    take(({ key, location }) => {
      if (samples.has(key)) return undefined;
      return location === 'V' ? NEVER_POLLED : NOT_EXTENDED;
    });
    return samples;
  }

  async write(parameter: Parameter, raw: Raw, options: WriteOptions): Promise<void> {
    const retries = parameter.unrepeatable ? 0 : options.retries;
    await this.line.send(controlMessage(parameter.location, raw), { ...options, retries });
  }

  forget(): void {
    this.extended = undefined;
  }

  /**
   * The version reply would tell, but a poll must not ask for it. Silence shows an old unit only
   * if it lasts through the retries, and if the unit answers before and after.
   */
  private async tryExtended(
    ask: (qualifier: string, options?: ReadOptions) => Promise<void>,
    options: ReadOptions,
  ): Promise<void> {
    await ask('S');
    try {
      await ask('d', { ...options, retries: undefined });
      this.extended = true;
    } catch (error) {
      if (!(error instanceof Refusal) && !isError(error, 'no-reply', 'bad-reply')) throw error;
      await ask('D');
      this.extended = false;
    }
  }
}
