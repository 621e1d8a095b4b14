import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createDevice } from '@main/simulator/create-device';
import { decodeText } from '@main/storage/text';
import { MODELS } from '@shared/devices/catalogue';
import { isWritable } from '@shared/devices/parameter';
import { LoopdeskError } from '@shared/errors';
import { decodeRaw } from '@shared/values/decode';
import { formatOf } from '@shared/values/format';
import { parseTime } from '@shared/values/iso-time';
import { fits, parseValue, rangeHint } from '@shared/values/parse';
import { runs, valueOrRefusal, withBytesSpoiled } from '../support/mutations';

const ENCODERS = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
];

describe('text in a file', () => {
  const texts = fc.string({ unit: 'grapheme' }).map((text) => `{${text}}`);
  const encoders = fc.constantFrom(...ENCODERS);

  it('is read exactly from UTF-8 and UTF-16', () => {
    fc.assert(
      fc.property(texts, encoders, (text, encode) => {
        expect(decodeText(encode(text))).toEqual({ text });
      }),
      runs(300),
    );
  });

  it('is still decoded when its bytes are spoiled, to no more characters than bytes', () => {
    const files = fc.tuple(texts, encoders).map(([text, encode]) => encode(text));
    fc.assert(
      fc.property(
        withBytesSpoiled(files),
        (bytes) => decodeText(bytes).text.length <= bytes.length,
      ),
      runs(500),
    );
  });
});

const KEYSTROKES = [
  ...'0159.,:-+ eEx%°C−０．',
  '00',
  '1e9',
  '9'.repeat(25),
  'Infinity',
  'constructor',
];

/** The text with a few keys pressed or missed. */
const mistyped = (text: string, slips: [number, string, number][]) =>
  slips.reduce((all, [place, key, lost]) => {
    const at = place % (all.length + 1);
    return all.slice(0, at) + key + all.slice(at + lost);
  }, text);
const slips = fc.array(fc.tuple(fc.nat(), fc.constantFrom('', ...KEYSTROKES), fc.nat(3)), {
  maxLength: 3,
});

it.each(MODELS.map((model) => [model.id, model] as const))(
  'a value typed for the %s is refused with what is allowed, or is in range and is what was typed',
  async (_, model) => {
    const { view, samples } = createDevice(model).instrument;
    const parameters = view.parameters.filter(isWritable);
    const property = fc.asyncProperty(fc.noBias(fc.nat()), slips, async (pick, slips) => {
      const parameter = parameters[pick % parameters.length];
      const format = formatOf(view, parameter, samples);
      const typed = mistyped(decodeRaw(format, samples.get(parameter.key)?.raw ?? 1).text, slips);
      const raw = await valueOrRefusal(() => parseValue(format, typed));
      if (raw instanceof LoopdeskError) {
        if (!raw.message.includes('ambiguous')) expect(raw.message).toContain(rangeHint(format));
        return;
      }
      expect(fits(format, raw)).toBe(true);
      if (format.kind === 'number' && /^-?\d+(\.\d+)?$/.test(typed) && !(raw in format.special))
        expect(Number(raw) / 10 ** (format.decimals ?? 0) + 0).toBe(Number(typed) + 0);
    });
    await fc.assert(property, runs(300));
  },
);

it('a typed date and time is refused, or is a time', async () => {
  const property = fc.asyncProperty(slips, async (slips) => {
    const time = await valueOrRefusal(() =>
      parseTime(mistyped('2026-01-05T09:00:30+01:00', slips)),
    );
    return time instanceof LoopdeskError || Number.isFinite(time);
  });
  await fc.assert(property, runs(500));
});
