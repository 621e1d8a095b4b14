import { channelsIn, maskOf, numbersBelow, TYMKON, ZONE_MODE } from '@shared/devices/tymkon/facts';
import type { Segment, Temperature } from '@shared/recipes/book';
import type { DeclaredInstrument } from '../../declared-instrument';

const ROOM = 25;
const LAG_SECONDS = 60;
/** How far each fitted zone's spike thermocouple reads from the centre's. */
const ZONE_OFFSETS = [-2, 0, 3];
const PROFILE_OFFSET = -4;

/** A three-zone tube and its gas panel, which do as the sequencer says. */
export class Plant {
  private temperature: number;
  private target: Temperature | null = null;
  private unmetered = 0;

  constructor(private readonly instrument: DeclaredInstrument) {
    this.temperature = instrument.number('pv');
  }

  apply(segment: Omit<Segment, 'id' | 'name'>, target: Temperature | null): void {
    const { instrument } = this;
    this.target = target;
    instrument.show('sv', target?.value ?? 0);
    instrument.show('outputs', maskOf(segment.outputs));
    instrument.show('inputMask', maskOf(segment.inputs));
    instrument.show('inputs', maskOf(segment.inputs));
    for (const channel of numbersBelow(TYMKON.outputs)) {
      const setpoint = segment.analog[channel] ?? 0;
      instrument.show(`analog${channel}.sv`, setpoint);
      instrument.show(`analog${channel}.pv`, setpoint * 10);
    }
    this.showZones();
  }

  advance(seconds: number, running: boolean): void {
    const gap = (this.target?.value ?? ROOM) - this.temperature;
    this.temperature += gap * (1 - Math.exp(-seconds / LAG_SECONDS));
    this.instrument.show('pv', Math.round(this.temperature));
    this.showZones();
    this.meter(seconds, running);
  }

  private showZones(): void {
    const { instrument, target } = this;
    const onProfile = target?.mode === 'profile';
    ZONE_OFFSETS.forEach((offset, zone) => {
      const pv = Math.round(this.temperature) + offset;
      const spike = onProfile ? pv - PROFILE_OFFSET : pv;
      instrument.show(`zone${zone}.mode`, ZONE_MODE[target?.mode ?? 'none']);
      instrument.show(`zone${zone}.sv`, target?.value ?? 0);
      instrument.show(`zone${zone}.pv`, pv);
      instrument.show(`zone${zone}.spike`, spike);
      instrument.show(`zone${zone}.profile`, spike + PROFILE_OFFSET);
    });
  }

  private meter(seconds: number, running: boolean): void {
    const { instrument } = this;
    const whole = Math.floor((this.unmetered += seconds));
    if (whole === 0) return;
    this.unmetered -= whole;
    const timers = [
      'master',
      ...(running ? ['process'] : []),
      ...channelsIn(instrument.number('outputs')).map((channel) => `output${channel}`),
      ...channelsIn(instrument.number('inputs')).map((channel) => `input${channel}`),
    ];
    for (const key of timers.map((timer) => `usage.${timer}`)) {
      instrument.show(key, (instrument.number(key) + whole) % 1e8);
    }
  }
}
