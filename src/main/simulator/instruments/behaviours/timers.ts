import type { RefusalCause } from '@main/protocols/refusal';
import type { Raw } from '@shared/devices/rules';
import type { Behaviour, BehaviourFactory } from '../behaviour';
import type { DeclaredInstrument } from '../declared-instrument';

/** One timer of a TanTime console. */
class Timer implements Behaviour {
  private sessionMinutes = 0;
  /** Time that has passed and does not show yet. */
  private fraction = 0;

  constructor(
    private readonly instrument: DeclaredInstrument,
    private readonly prefix: string,
  ) {}

  refuse(key: string, raw: Raw): RefusalCause | undefined {
    const tooLong = key === this.key('minutes') && Number(raw) > this.get('maxMinutes');
    return tooLong ? 'out-of-range' : undefined;
  }

  written(key: string, raw: Raw): void {
    if (key === this.key('minutes')) {
      this.put('seconds', 0);
      this.put('ready', 1);
    } else if (key === this.key('running') && raw === 1 && this.sessionMinutes === 0) {
      this.start();
    }
    if (this.get('running') === 0) this.sessionMinutes = 0;
  }

  advance(seconds: number): void {
    if (this.get('running') === 0) return;
    const passed = Math.floor(this.fraction + seconds);
    this.fraction += seconds - passed;
    const before = this.get('minutes') * 60 + this.get('seconds');
    const left = Math.max(before - passed, 0);
    this.put('minutes', Math.floor(left / 60));
    this.put('seconds', left % 60);
    this.meter(Math.ceil(before / 60) - Math.ceil(left / 60));
    if (left === 0) this.finish();
  }

  powerUp(): void {
    this.put('running', 0);
    this.sessionMinutes = 0;
  }

  private start(): void {
    this.sessionMinutes = this.get('minutes');
    this.fraction = 0;
    if (this.sessionMinutes === 0) this.put('running', 0);
    else this.keep('sessions', this.get('sessions') + 1);
  }

  private finish(): void {
    if (this.sessionMinutes > 0) this.keep('preset', this.sessionMinutes);
    this.put('running', 0);
    this.put('ready', 0);
    this.sessionMinutes = 0;
  }

  private meter(minutes: number): void {
    const total = this.get('totalMinutes') + minutes;
    this.keep('totalHours', this.get('totalHours') + Math.floor(total / 60));
    this.keep('totalMinutes', total % 60);
  }

  private key(part: string): string {
    return `${this.prefix}.${part}`;
  }

  private get(part: string): number {
    return this.instrument.number(this.key(part));
  }

  private put(part: string, raw: number): void {
    this.instrument.show(this.key(part), raw);
  }

  /** The meters outlast a power cycle. */
  private keep(part: string, raw: number): void {
    if (raw !== this.get(part)) this.instrument.set(this.key(part), raw);
  }
}

export function timers(count: number): BehaviourFactory[] {
  return Array.from(
    { length: count },
    (_, timer) => (instrument: DeclaredInstrument) => new Timer(instrument, `timer${timer}`),
  );
}
