/** Where the SR253's parameters are in the commands of SR25 mode. */
import { NotSent } from '@main/bus/exchange';
import { writeText, type Field } from '@main/protocols/command-text';
import { fieldsAt, splitLocation, textAt } from '@main/protocols/sr25/commands';
import { fixed, REMOTE_SV } from '@main/protocols/sr25/fields';
import type { Parameter } from '@shared/devices/parameter';
import type { Raw } from '@shared/devices/rules';
import { LoopdeskError } from '@shared/errors';
import { rawOf, type Sample } from '@shared/values/reading';
import { printValue, type Ask } from './command-values';
import type { WriteOptions } from './driver';

const LEFT_OUT: Sample = {
  fault: 'not-fitted',
  reason: 'The device leaves it out: it lacks the option, or does not use the value at present.',
};

async function sampleAt(ask: Ask, location: string, index: number): Promise<Sample> {
  const field = fieldsAt(location)[index];
  const text = field && textAt(await ask(location), index, field);
  const sample = text ? field.parse(text) : LEFT_OUT;
  if (sample) return sample;
  throw new LoopdeskError(
    'bad-reply',
    `The reply to ${location} has "${text}" as value ${index + 1}, which an SR253 does not send. Check the model.`,
  );
}

/** The standard protocol's status word: each bit, and the raw value that sets it. */
const STATUS_BITS = [
  [0, 'CD', 0, 1],
  [1, 'DS', 3, 1],
  [2, 'CD', 4, 1],
  [3, 'DS', 1, REMOTE_SV],
  [5, 'CD', 1, 1],
  [6, 'CD', 3, 1],
  [7, 'CD', 3, 2],
  [8, 'CD', 2, 1],
] as const;

async function status(ask: Ask): Promise<Sample> {
  let raw = 0;
  for (const [bit, location, index, setBy] of STATUS_BITS) {
    const sample = await sampleAt(ask, location, index);
    if ('fault' in sample) return sample;
    if (sample.raw === setBy) raw |= 1 << bit;
  }
  return { raw };
}

/** Range 09 is another for thermocouples and in °F, but only 0.000 to 50.000 ends at 50000. */
async function isUnsignedRange(ask: Ask): Promise<Sample> {
  return { raw: Number(rawOf(await sampleAt(ask, 'RR', 6)) === 50_000) };
}

/** MD has the cold junction of a thermocouple only; otherwise it is the RTD type of RR. */
async function sensorOption(ask: Ask): Promise<Sample> {
  const coldJunction = await sampleAt(ask, 'MD', 3);
  return 'raw' in coldJunction ? coldJunction : sampleAt(ask, 'RR', 2);
}

async function cycleTime(ask: Ask, index: number): Promise<Sample> {
  const sample = await sampleAt(ask, 'RO', index);
  if (rawOf(sample) !== 0) return sample;
  return { fault: 'not-fitted', reason: 'A linear output has no cycle time.' };
}

/** What is not simply the value at the parameter's location. */
const GATHERED: Readonly<Record<string, (ask: Ask) => Promise<Sample>>> = {
  status,
  svSource: (ask) => sampleAt(ask, 'CD', 1),
  'input.unsigned': isUnsignedRange,
  'input.sensorOption': sensorOption,
  'out1.cycle': (ask) => cycleTime(ask, 0),
  'out2.cycle': (ask) => cycleTime(ask, 1),
};

export function sampleOf({ key, location, field = 0 }: Parameter, ask: Ask): Promise<Sample> {
  return GATHERED[key]?.(ask) ?? sampleAt(ask, location, field);
}

const REMOTE_CONTROL = 1;
const REMOTE_PERCENT = fixed('SNNN.NN');

/** 7-9 (14): in remote control the remote bias is a digit wider than a value on the range. */
async function fieldToWrite(
  { key, location, field = 0 }: Parameter,
  ask: Ask,
): Promise<Field | undefined> {
  const inPercent = key === 'remote.bias' && rawOf(await sampleAt(ask, 'RS', 0)) === REMOTE_CONTROL;
  return inPercent ? REMOTE_PERCENT : fieldsAt(location)[field];
}

/** A write of one value. The command's others are left out, so that they stay as they are. */
export async function textOfWrite(
  parameter: Parameter,
  raw: Raw,
  options: WriteOptions,
  ask: Ask,
): Promise<string> {
  const { key, location, field = 0 } = parameter;
  const { command, which } = splitLocation(location);
  const fields = fieldsAt(location);
  if (parameter.kind === 'number' && Number(raw) % (parameter.step ?? 1) !== 0) {
    throw new NotSent('invalid', `SR25 mode sets ${parameter.name} in whole percent only.`);
  }
  const value = printValue(await fieldToWrite(parameter, ask), raw, options);
  if (key === 'selectSvAtOnce') return `SN ${value},Q`;
  // The manual's examples of these two end with no ";" (7-9 (2) and (3)).
  if (command === 'SN' || (command === 'AM' && value === 'A')) return `${command} ${value}`;
  const given = value.split(',').map((text, offset) => [field + offset, text] as const);
  const numbered = which === '' ? given : [[0, which] as const, ...given];
  return writeText(command, fields.length, Object.fromEntries(numbered));
}
