import { bytesOf } from '@main/protocols/bytes';
import {
  cutQuery,
  encodeReply,
  LAST_TO_NAME_THE_TIMER,
  protocolVersion,
  requestAt,
  type TtioQuery,
} from '@main/protocols/ttio/codec';
import type { Link } from '@shared/devices/line';
import { isWritable } from '@shared/devices/parameter';
import type { Raw } from '@shared/devices/rules';
import { rawOf } from '@shared/values/reading';
import type { Instrument, Reply, Responder } from '../device';
import { framedResponder } from './framed-responder';

/** A TanTime console. It has no error reply: it ignores a query that its firmware lacks. */
export function ttioResponder(instrument: Instrument, { address }: Link): Responder {
  const firmware = (): Raw => rawOf(instrument.samples.get('identity.firmware')) ?? '';

  function valueFor({ location, data }: TtioQuery): string | undefined {
    const request = requestAt(location);
    if (!request || request.since > protocolVersion(firmware())) return undefined;
    const ofConsole = /[BVX]$/.test(location);
    const [parameter] = instrument.view.at(ofConsole ? `0${location[1]}` : location);
    if (!parameter) return undefined;
    if (data === undefined) {
      const sample = instrument.read(parameter.key);
      return 'raw' in sample ? request.print(sample.raw) : undefined;
    }
    if (!isWritable(parameter)) return undefined;
    // What the timer does not take is acknowledged all the same.
    if (location[1] === 'M' || data === '1') instrument.write(parameter.key, Number(data));
    return '';
  }

  function answer(query: TtioQuery): Reply | undefined {
    const value = query.unit === address ? valueFor(query) : undefined;
    if (value === undefined) return undefined;
    const namesTimer = protocolVersion(firmware()) <= LAST_TO_NAME_THE_TIMER;
    return {
      bytes: encodeReply({ from: namesTimer ? Number(query.location[0]) : address, value }),
    };
  }

  const banner = (): string =>
    `TTIO Version ${firmware()} Copyright (C) 1998, Electronic Programming And Design All Rights Reserved. Box Address #: ${address}\r\n`;

  return { ...framedResponder(cutQuery, answer), powerUp: () => [{ bytes: bytesOf(banner()) }] };
}
