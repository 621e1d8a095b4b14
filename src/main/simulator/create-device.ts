import type { Link } from '@shared/devices/line';
import { completeLink } from '@shared/devices/link';
import type { Model } from '@shared/devices/model';
import { viewOf } from '@shared/devices/view';
import type { SimulatedDevice } from './device';
import { DeclaredInstrument, type InstrumentOptions } from './instruments/declared-instrument';
import { lineValues } from './line-values';
import { createResponder } from './responders/create-responder';

export interface DeclaredDevice extends SimulatedDevice {
  readonly instrument: DeclaredInstrument;
}

/** A simulated device of any model. What the link leaves out is as the model is shipped. */
export function createDevice(
  model: Model,
  given: Partial<Link> = {},
  options: InstrumentOptions = {},
): DeclaredDevice {
  const link = completeLink(model, given);
  const view = viewOf(model, link.protocol);
  const initial = { ...lineValues(view, link), ...options.initial };
  const instrument = new DeclaredInstrument(view, { ...options, initial });
  return { link, instrument, responder: createResponder(instrument, link) };
}
