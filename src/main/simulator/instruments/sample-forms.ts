import type { ProtocolId } from '@shared/devices/line';
import type { Parameter } from '@shared/devices/parameter';
import type { Raw } from '@shared/devices/rules';
import type { Fault } from '@shared/values/reading';

/** Whether the device prints this value with its decimal point. */
export function printsDecimals(parameter: Parameter): boolean {
  const rule = parameter.kind === 'number' ? parameter.decimals : undefined;
  return typeof rule === 'object' && rule !== null && 'printedIn' in rule;
}

/** The code by which the device reports this fault in this protocol, if it has one. */
export function faultCode(
  { faults = {} }: Parameter,
  fault: Fault,
  protocol: ProtocolId,
): Raw | undefined {
  const codes = Object.keys(faults).filter((code) => faults[code] === fault);
  const text = codes.find((code) => Number.isNaN(Number(code)));
  if (text !== undefined && !protocol.startsWith('modbus')) return text;
  const word = codes.find((code) => code !== text);
  return word === undefined ? undefined : Number(word);
}
