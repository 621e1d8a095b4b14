import type { RefusalCause } from '@main/protocols/refusal';
import { digits } from '@main/protocols/tymkon/characters';
import { clockDigits, readClockDigits } from '@main/protocols/tymkon/fields';
import type { Raw } from '@shared/devices/rules';
import {
  downloadObstacle,
  hasStatus,
  runsKey,
  STATE,
  stateOf,
  STATUS_BIT,
  TYMKON,
  type StatusFlag,
} from '@shared/devices/tymkon/facts';
import { emptyCycle, type Cycle } from '@shared/recipes/book';
import { cycleSeconds, secondsPerUnit } from '@shared/recipes/timeline';
import { withFlag } from '@shared/values/resolve';
import type { Instrument } from '../../../device';
import type { Behaviour } from '../../behaviour';
import type { DeclaredInstrument } from '../../declared-instrument';
import { Plant } from './plant';
import { RecipeMemory } from './recipe-memory';

const DAY = 86_400;
const LONGEST_TIME_LEFT = 100 * 3600 - 1;
const PROCESS_TIMER = 48;
const ALARMS = ['cycleAlarm', 'endAlarm', 'waitAlarm'] as const;
const STARTS = ['control.start', 'control.runRecipe', 'control.select'];

/**
 * The sequencer. The manual describes its messages and not its running, so this is the plainest
 * reading: cycles follow each other, time counts down, and no branch is taken.
 */
class TymkonUnit implements Behaviour {
  readonly memory = new RecipeMemory();
  private readonly plant: Plant;
  /** Seconds into the present cycle. */
  private elapsed = 0;
  private clock = DAY;

  constructor(private readonly instrument: DeclaredInstrument) {
    this.plant = new Plant(instrument);
    this.memoryChanged();
    this.showClock();
  }

  get takesDownload(): boolean {
    return downloadObstacle(this.instrument.number('status'), this.cycleIndex) === undefined;
  }

  /** Follows the recipe memory, so that clearing it drops the outputs. */
  memoryChanged(): void {
    this.instrument.show('identity.fileId', this.memory.ram.fileId);
    this.showCycle();
  }

  flag(flag: StatusFlag, set: boolean): void {
    const status = this.instrument.number('status');
    this.instrument.show('status', withFlag(status, STATUS_BIT[flag], set));
  }

  refuse(key: string): RefusalCause | undefined {
    return this.has('programMode') && STARTS.includes(key) ? 'wrong-state' : undefined;
  }

  written(key: string, raw: Raw): void {
    if (key === 'control.select' || key === 'control.runRecipe') this.rewind();
    if (key === 'control.start' || key === 'control.runRecipe')
      this.clear('reset', 'hold', 'aborted');
    if (key === 'control.select') this.flag('hold', true);
    if (key === 'control.step') this.nextCycle();
    if (key === 'control.reset') this.rewind();
    if (key === 'control.silence') this.clear(...ALARMS);
    if (key === 'control.clock') this.setClock(String(raw).replace(/\D/g, ''));
    if (key === 'control.clearRuns')
      this.zero(Number(raw) < TYMKON.recipes ? runsKey(Number(raw)) : 'runs.');
    if (key === 'control.clearUsage') this.zero(raw === PROCESS_TIMER ? 'usage.process' : 'usage.');
    this.showCycle();
  }

  advance(seconds: number): void {
    this.clock += seconds;
    this.showClock();
    const runs = (): boolean => this.state === STATE.running;
    this.plant.advance(seconds, runs());
    if (!runs() && this.state !== STATE.ended) return;
    this.elapsed += seconds;
    while (runs() && this.elapsed >= cycleSeconds(this.cycle)) {
      const surplus = this.elapsed - cycleSeconds(this.cycle);
      this.nextCycle();
      this.elapsed = surplus;
    }
    this.showCycle();
  }

  refresh(): void {
    this.instrument.show('state', this.state);
  }

  powerUp(): void {
    this.memory.recall();
    this.rewind();
    this.flag('powerFailed', true);
    this.memoryChanged();
  }

  private get state(): number {
    return stateOf(this.instrument.number('status'));
  }

  private get cycles(): Cycle[] {
    return this.memory.cyclesOf(this.instrument.number('recipe'));
  }

  private get cycleIndex(): number {
    return this.instrument.number('cycle');
  }

  private get cycle(): Cycle {
    return this.cycles[this.cycleIndex] ?? emptyCycle();
  }

  private has(flag: StatusFlag): boolean {
    return hasStatus(this.instrument.number('status'), flag);
  }

  private clear(...flags: StatusFlag[]): void {
    for (const flag of flags) this.flag(flag, false);
  }

  private rewind(): void {
    this.clear('hold', 'aborted', 'endOfRecipe', ...ALARMS);
    this.flag('reset', true);
    this.instrument.show('cycle', 0);
    this.elapsed = 0;
  }

  private nextCycle(): void {
    if (this.has('endOfRecipe')) return;
    this.elapsed = 0;
    this.clear('reset');
    if (this.cycleIndex + 1 >= this.cycles.length) return this.finish();
    this.instrument.show('cycle', this.cycleIndex + 1);
    const { alarm, segment } = this.cycle;
    if (alarm || this.memory.segment(segment).alarm) this.flag('cycleAlarm', true);
  }

  private finish(): void {
    this.flag('endOfRecipe', true);
    this.flag('endAlarm', true);
    for (const key of new Set([runsKey(0), runsKey(this.instrument.number('recipe'))])) {
      this.instrument.set(key, (this.instrument.number(key) + 1) % 10_000);
    }
  }

  /** Clears one value, or all whose keys begin with a prefix that ends in a dot. */
  private zero(name: string): void {
    for (const { key } of this.instrument.view.parameters) {
      if (name.endsWith('.') ? key.startsWith(name) : key === name) this.instrument.set(key, 0);
    }
  }

  private setClock(text: string): void {
    this.clock = Number(text.slice(0, 4)) * DAY + readClockDigits(text.slice(4));
    this.clear('powerFailed');
    this.showClock();
  }

  private showClock(): void {
    const time = clockDigits(this.clock % DAY).replace(/(..)(..)(..)/, '$1:$2:$3');
    this.instrument.show('clock', `${digits(Math.floor(this.clock / DAY) % 10_000, 4)} ${time}`);
  }

  private showCycle(): void {
    const { instrument, cycle, elapsed } = this;
    const ended = this.has('endOfRecipe');
    const ahead = this.cycles.slice(this.cycleIndex).reduce((sum, c) => sum + cycleSeconds(c), 0);
    const shown = ended ? elapsed : Math.max(cycleSeconds(cycle) - elapsed, 0);
    const left = ended ? 0 : Math.max(Math.ceil(ahead - elapsed), 0);
    instrument.show('segment', cycle.segment);
    instrument.show('cycleTime', Math.min(Math.ceil((shown * 10) / secondsPerUnit(cycle)), 9999));
    instrument.show('timeLeft', Math.min(left, LONGEST_TIME_LEFT));
    this.flag('otherTimeBase', cycle.timeBase === 'seconds');
    this.flag('processControl', cycle.temperature?.mode === 'profile');
    this.plant.apply(this.memory.segment(cycle.segment), cycle.temperature);
  }
}

const units = new WeakMap<Instrument, TymkonUnit>();

export function tymkonUnit(instrument: DeclaredInstrument): TymkonUnit {
  const unit = new TymkonUnit(instrument);
  units.set(instrument, unit);
  return unit;
}

/** Recipe memory is no parameter, so the responder reaches it through the unit. */
export function unitOf(instrument: Instrument): TymkonUnit {
  const unit = units.get(instrument);
  if (!unit) throw new Error(`A ${instrument.view.model.name} is no Tymkon.`);
  return unit;
}
