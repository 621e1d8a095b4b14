import { PortBus } from '@main/bus/port-bus';
import { createDriver } from '@main/drivers/create-driver';
import { createDevice } from '@main/simulator/create-device';
import { SimulatedLine } from '@main/simulator/line';
import type { ProtocolId } from '@shared/devices/line';
import type { Model } from '@shared/devices/model';
import { isReadable, type Parameter } from '@shared/devices/parameter';
import type { Raw } from '@shared/devices/rules';
import { LINEAR_RANGES } from '@shared/devices/shimax/mac-ranges';
import { formatOf, meantRaw, type Format } from '@shared/values/format';
import { fits } from '@shared/values/parse';
import type { Sample } from '@shared/values/reading';
import { onTestFinished } from 'vitest';

const OPTIONS = { priority: 'user' } as const;

function candidatesFor(format: Format, salt: number): Raw[] {
  if (format.kind === 'text') return [`A${salt % 10}`, '8E1', 'B8E1'];
  if (format.kind === 'choice') {
    const codes = Object.keys(format.choices).map(Number);
    return [codes[salt % codes.length]!, ...codes];
  }
  if (format.kind === 'flags') {
    return Object.keys(format.bits).map((bit) => (format.radix ?? 2) ** Number(bit));
  }
  // Without a declared range, two digits fit the field in any protocol.
  const low = format.min ?? 0;
  const high = format.max ?? low + 59;
  const from = low + ((salt * 37) % (Math.max(high - low, 0) + 1));
  return [...Array.from({ length: 60 }, (_, step) => from + step), low, high];
}

/** A model's real driver, bus and responder on an unpaced line, with no process and no clock. */
export function conformanceRig(model: Model, protocol: ProtocolId, unfitted: string[] = []) {
  const device = createDevice(model, { protocol }, { still: true, unfitted });
  const { instrument, link } = device;
  const { view } = instrument;
  const line = new SimulatedLine([device], { speed: 0 });
  const bus = new PortBus({ path: 'simulated', open: line.open });
  const driver = createDriver({ view, link, bus });
  onTestFinished(async () => {
    await bus.close();
    line.close();
  });
  const format = (parameter: Parameter) => formatOf(view, parameter, instrument.samples);

  /** A raw value as its parameter means it, or the name of a fault. */
  const outcomeOf = (parameter: Parameter, sample: Sample | undefined) =>
    sample &&
    ('raw' in sample ? meantRaw(view, parameter, sample.raw, instrument.samples) : sample.fault);

  return {
    instrument,
    driver,
    format,

    /** By key. The first read also shows the bus that the line has no echo. */
    async read(parameters: readonly Parameter[] = view.parameters.filter(isReadable)) {
      const samples = await driver.read(parameters, OPTIONS);
      return Object.fromEntries(
        parameters.map((it) => [it.key, outcomeOf(it, samples.get(it.key))]),
      );
    },

    /** What the instrument holds, taken without the protocol. */
    held(parameter: Parameter) {
      const sample = instrument.read(parameter.key);
      return 'refused' in sample ? sample.refused : outcomeOf(parameter, sample);
    },

    write(parameter: Parameter, raw: Raw) {
      const shape = format(parameter);
      const decimals = shape.kind === 'number' ? (shape.decimals ?? undefined) : undefined;
      return driver.write(parameter, raw, { ...OPTIONS, decimals });
    },

    /** An allowed value, other than the present one if there is any. It varies with `salt`. */
    freshValue(parameter: Parameter, salt = 1) {
      const present = instrument.raw(parameter.key)!;
      const shape = format(parameter);
      const isFresh = (raw: Raw) => raw !== present && fits(shape, raw) && !parameter.faults?.[raw];
      return candidatesFor(shape, salt).find(isFresh) ?? present;
    },

    /** Puts the instrument in the mode and the state in which it takes this write. */
    allow({ key, writable }: Parameter) {
      if (view.writeMode) instrument.set(view.writeMode.key, view.writeMode.enter);
      if (writable) instrument.bringAbout(writable.when);
      // TP30 manual 4-5: manual and tuning shut each other out.
      const { manual, tuning } = view.model.control ?? {};
      if (key === 'autoTune' && manual) instrument.bringAbout(manual, false);
      if (key === 'manual' && tuning) instrument.bringAbout(tuning, false);
      // MAC3 manual 5-6: the scale is hidden, and takes no write, unless the input is linear.
      if (model.maker === 'Shimax' && /^input\.(decimals|scale)/.test(key)) {
        instrument.show('input.range', LINEAR_RANGES[0]!);
      }
    },
  };
}

export type Rig = ReturnType<typeof conformanceRig>;
