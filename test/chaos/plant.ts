import type { DeclaredInstrument } from '@main/simulator/instruments/declared-instrument';
import type { Link } from '@shared/devices/line';
import { isWritable, roleOf, type Parameter } from '@shared/devices/parameter';
import type { Raw } from '@shared/devices/rules';
import type { ModelView } from '@shared/devices/view';
import { formatOf } from '@shared/values/format';
import { fits } from '@shared/values/parse';
import type { Dice } from './dice';

export const TIMEOUT_MS = 200;

/** Every model and every protocol, and at least two senders of each protocol that has company. */
const PLACED: readonly (readonly [model: string, link: Partial<Link>])[] = [
  ['tt-5', {}],
  ['tt-10', {}],
  ['sr253', { protocol: 'shimaden' }],
  ['sr253', { protocol: 'sr25' }],
  ['sr253', { protocol: 'sr25' }],
  ['fp93', { protocol: 'shimaden', bcc: 'xor', framing: 'at' }],
  ['fp93', { protocol: 'modbus-ascii' }],
  ['sd24', { protocol: 'modbus-ascii' }],
  ['em70', { bcc: 'add2', framing: 'stx-crlf' }],
  ['sd20', {}],
  ['sd20', {}],
  ['mac3', { protocol: 'shimaden', bcc: 'none' }],
  ['mac50', { protocol: 'modbus-rtu' }],
  ['tp30', { protocol: 'modbus-rtu' }],
  ['ttm-000w', { protocol: 'toho' }],
  ['ttm-p4w', { protocol: 'modbus-rtu' }],
  ['vs3', { bcc: 'none' }],
  ['vs4', {}],
  ['tht-500', { protocol: 'shinko' }],
  ['tht-500', { protocol: 'shinko' }],
  ['ch01p', {}],
  ['tymkon', {}],
  ['tymkon', {}],
];

/** One speed and format for all, so that each device hears every protocol's requests. */
export const PLANT = PLACED.map(([model, link], index) => ({
  model,
  link: { baud: 9600, format: '8N1', address: index + 1, timeoutMs: TIMEOUT_MS, ...link } as const,
}));

export function settingsOf(view: ModelView): Parameter[] {
  return view.parameters.filter(
    (one) => isWritable(one) && !one.dropsLink && ['setting', 'program'].includes(roleOf(one)),
  );
}

/** A value that the parameter can hold as the instrument is now set. */
export function anyValue(dice: Dice, instrument: DeclaredInstrument, parameter: Parameter): Raw {
  const format = formatOf(instrument.view, parameter, instrument.samples);
  const draw = (): Raw => {
    if (format.kind === 'text') return `A${dice.between(0, 9)}`;
    if (format.kind === 'choice') return Number(dice.pick(Object.keys(format.choices)));
    if (format.kind === 'flags') {
      return (format.radix ?? 2) ** Number(dice.pick(Object.keys(format.bits)));
    }
    const low = format.min ?? 0;
    return dice.between(low, format.max ?? low + 59);
  };
  const allowed = (raw: Raw) => fits(format, raw) && !parameter.faults?.[raw];
  return Array.from({ length: 8 }, draw).find(allowed) ?? instrument.raw(parameter.key)!;
}
