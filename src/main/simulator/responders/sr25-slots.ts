/** What stands in each place of an SR25 command, on the device's side. */
import type { RefusalCause } from '@main/protocols/refusal';
import { CP_TIME, fieldsAt, splitLocation } from '@main/protocols/sr25/commands';
import { printFault, type Sr25Field } from '@main/protocols/sr25/fields';
import { SR253_EVENTS } from '@shared/devices/shimaden/sr253-sr25';
import { formatOf } from '@shared/values/format';
import { rawOf } from '@shared/values/reading';
import { isFlagSet } from '@shared/values/resolve';
import type { Instrument } from '../device';

export interface Slot {
  /** Empty where the device leaves the value out. */
  read(): string;
  write(text: string): RefusalCause | undefined;
}

type Slots = Readonly<Record<number, Slot>>;

const constant = (text: string): Slot => ({ read: () => text, write: () => 'bad-request' });
const UNUSED: Slot = { read: () => '', write: () => 'out-of-range' };

/** The places of one command as they stand now. */
export class CommandSlots {
  readonly fields: readonly Sr25Field[];

  constructor(
    private readonly instrument: Instrument,
    private readonly location: string,
  ) {
    this.fields = fieldsAt(location);
  }

  at(index: number): Slot {
    const special = this.special()[index];
    if (special) return special;
    const owner = this.instrument.view.at(this.location).find(({ field }) => field === index);
    return owner ? this.keyed(index, owner.key) : UNUSED;
  }

  private number(key: string): number {
    return Number(rawOf(this.instrument.samples.get(key)));
  }

  private keyed(index: number, key: string, field = this.fields[index]): Slot {
    const { instrument } = this;
    const parameter = instrument.view.find(key);
    if (!field || !parameter) return UNUSED;
    const format = formatOf(instrument.view, parameter, instrument.samples);
    const decimals = (format.kind === 'number' && format.decimals) || 0;
    return {
      read() {
        const sample = instrument.read(key);
        if ('refused' in sample) return '';
        if ('fault' in sample) return printFault(sample.fault, field);
        const fault = parameter.faults?.[sample.raw];
        return fault ? printFault(fault, field) : field.print(sample.raw, decimals);
      },
      write(text) {
        const given = field.parse(text);
        if (!given || 'fault' in given) return 'out-of-range';
        if ((given.decimals ?? decimals) !== decimals) return 'out-of-range';
        return instrument.write(key, given.raw);
      },
    };
  }

  private statusBit(index: number, bit: number): Slot {
    return constant(this.fields[index]?.print(Number(this.has(bit)), 0) ?? '');
  }

  private has(bit: number): boolean {
    return isFlagSet(this.number('status'), bit);
  }

  /** A slot that reads as a word while its value is 0. */
  private orWhenZero(index: number, key: string, text: string, field?: Sr25Field): Slot {
    const slot = this.keyed(index, key, field);
    return this.number(key) === 0 ? { ...slot, read: () => text } : slot;
  }

  /** The places that do not simply hold the parameter declared there. */
  private special(): Slots {
    const { command, which } = splitLocation(this.location);
    const n = Number(which);
    switch (command) {
      case 'DS':
        return { 3: this.statusBit(3, 1) };
      case 'SV':
        return which ? {} : { 0: this.keyed(0, 'svNumber'), 1: this.keyed(1, 'sv') };
      case 'RP':
        return {
          0: this.orWhenZero(0, 'ramp.up', 'OFF '),
          1: this.orWhenZero(1, 'ramp.down', 'OFF '),
        };
      case 'CD':
        return this.controlState();
      case 'RO':
        return { 2: constant('+000') };
      case 'IN':
        return {
          4: constant('-010'),
          5: constant('+110'),
          6: constant('-010'),
          7: constant('+110'),
        };
      case 'MD':
        return {
          2: this.keyed(2, 'remote.tracking'),
          4: this.orWhenZero(4, 'displayReturn', 'N,060'),
        };
      case 'CP':
        return this.pid(n);
      case 'ED':
        return this.event(SR253_EVENTS[n - 1] ?? '');
      case 'SC':
        return { 3: this.keyed(3, 'remote.scaleLow'), 4: this.keyed(4, 'remote.scaleHigh') };
      default:
        return {};
    }
  }

  private controlState(): Slots {
    const ramping = this.has(6) ? 'R' : 'N';
    return {
      0: this.statusBit(0, 0),
      1: this.keyed(1, 'svSource'),
      2: this.statusBit(2, 8),
      3: constant(this.has(7) ? 'S' : ramping),
      4: this.statusBit(4, 2),
    };
  }

  private pid(n: number): Slots {
    const band = this.keyed(1, `pid${n}.p`);
    if (this.number(`pid${n}.p`) === 0) return { 1: band, 2: UNUSED };
    const integral = this.keyed(2, `pid${n}.i`, CP_TIME);
    const reset = this.keyed(2, `sr25.pid${n}.reset`);
    return {
      1: band,
      2: {
        read: () => (this.number(`pid${n}.i`) ? integral : reset).read(),
        write: (text) => (text.includes('.') ? reset : integral).write(text),
      },
      3: this.orWhenZero(3, `pid${n}.d`, 'OFF ', CP_TIME),
    };
  }

  private event(key: string): Slots {
    return {
      3: this.keyed(3, `${key}.point`),
      5: this.keyed(5, `${key}.inhibit`),
      6: this.keyed(6, `${key}.delay`),
    };
  }
}
