import fc from 'fast-check';
import { expect, it } from 'vitest';
import { bytesOf, textOf } from '@main/protocols/bytes';
import { SD20_COMMANDS } from '@main/protocols/sd20/commands';
import { fieldsAt } from '@main/protocols/sr25/commands';
import { cutReply, encodeReply } from '@main/protocols/tymkon/frames';
import { readReply, REPLY_PATTERNS, writeReply } from '@main/protocols/tymkon/replies';
import { modelById } from '@shared/devices/catalogue';
import { viewOf } from '@shared/devices/view';
import { messagesIn } from '../support/codec-properties';
import { runs } from '../support/mutations';

/** Characters that replies are made of, so that a changed one often passes the first check. */
const character = fc.constantFrom(...'0159+-., :?@ADEHLNU');
const changes = fc.array(fc.tuple(fc.noBias(fc.nat()), character), { minLength: 1, maxLength: 3 });
const changed = (text: string, all: [number, string][]) =>
  all.reduce((done, [at, to]) => done.with(at % done.length, to), [...(text || ' ')]).join('');

function expectSound(sample, text: string) {
  if (typeof sample?.raw === 'number') expect(sample.raw, text).toSatisfy(Number.isSafeInteger);
}

const FIELDS = {
  sd20: Object.values(SD20_COMMANDS).flat(),
  sr25: viewOf(modelById('sr253'), 'sr25').parameters.flatMap(({ location }) => fieldsAt(location)),
};

it.each(Object.keys(FIELDS))('a spoiled %s value is refused, or is whole counts', (protocol) => {
  const field = fc.noBias(fc.constantFrom(...new Set(FIELDS[protocol])));
  const seen = new Set();
  fc.assert(
    fc.property(field, fc.nat(3), fc.nat(2), changes, ({ print, parse }, raw, decimals, all) => {
      const text = changed(print(raw, decimals), all);
      seen.add(parse(text) === undefined);
      expectSound(parse(text), text);
    }),
    runs(2000),
  );
  expect(seen).toEqual(new Set([true, false]));
});

it('a spoiled Tymkon reply, which has no checksum, is dropped or gives whole counts', () => {
  const seen = new Set();
  fc.assert(
    fc.property(fc.constantFrom(...Object.keys(REPLY_PATTERNS)), changes, (qualifier, all) => {
      const data = writeReply(qualifier, { get: () => ({ raw: 1 }) });
      const frame = textOf(encodeReply({ address: 1, tag: '0001', qualifier, data }));
      const [reply] = messagesIn(cutReply, bytesOf(changed(frame, all)));
      seen.add(reply === undefined);
      for (const sample of reply ? readReply(reply.qualifier, reply.data).values() : [])
        expectSound(sample, reply.data);
    }),
    runs(1000),
  );
  expect(seen).toEqual(new Set([true, false]));
});
