import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { itIsASoundCodec, messagesIn } from '../../../../test/support/codec-properties';
import { bytesOf } from '../bytes';
import { cutQuery, encodeQuery, encodeReply, replyCutter } from './codec';

const BANNER =
  'TTIO Version 1.3c Copyright (C) 1998, Electronic Programming And Design All Rights Reserved. Box Address #: 0';
const digit = fc.nat(9);

describe('a TanTime query', () => {
  itIsASoundCodec({
    messages: fc.oneof(
      fc.record({ unit: digit, location: fc.stringMatching(/^\d[ABCHMNORS:VX]$/) }),
      fc.record({
        unit: digit,
        location: fc.stringMatching(/^\d[MO]$/),
        data: fc.stringMatching(/^\d{1,2}$/),
      }),
    ),
    encode: encodeQuery,
    cut: cutQuery,
  });

  it('is ignored in lower case', () => {
    expect(messagesIn(cutQuery, bytesOf('a0r0m\rA0r0m\r'))).toEqual([]);
  });
});

describe('a TanTime reply', () => {
  itIsASoundCodec({
    messages: fc.record({
      from: digit,
      value: fc.stringMatching(/^(\d{0,5}|ON|OFF|YES|NO|DB5S001|DB10S001)$/),
    }),
    encode: encodeReply,
    cut: replyCutter('N'),
  });

  it('is found after the banner, of which nothing passes for a bare number', () => {
    for (const tail of ['', '\r\n']) {
      const bytes = bytesOf(`${BANNER}${tail}A0 12.`);
      const oneByOne = Array.from(bytes, (byte) => Uint8Array.of(byte));
      expect(messagesIn(replyCutter('N'), ...oneByOne)).toEqual([{ from: 0, value: '12' }]);
    }
  });

  it('may lack its prefix only where the manual shows it so', () => {
    expect(messagesIn(replyCutter('N'), bytesOf('A0R0N\r\x0012.'))).toEqual([{ value: '12' }]);
    expect(messagesIn(replyCutter('M'), bytesOf('12.'))).toEqual([]);
  });
});

describe('a TanTime version reply', () => {
  itIsASoundCodec({
    messages: fc.record({ from: digit, value: fc.stringMatching(/^1\.\d[a-z]?$/) }),
    encode: encodeReply,
    cut: replyCutter('V'),
  });
});
