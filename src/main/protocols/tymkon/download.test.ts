import { bookSchema } from '@shared/recipes/book';
import { describe, expect, it } from 'vitest';
import { EXAMPLE_BOOK } from '../../../../test/support/tymkon';
import { beginMessage, contentMessages, fileIdMessage } from './download';
import { contentHash, fileIdOf, readFileId } from './file-id';
import { encodeRequest } from './frames';
import { isSoundRequest } from './requests';

const texts = (book: unknown, cleared = true) =>
  contentMessages(bookSchema.parse(book), cleared).map(({ qualifier, data }) => qualifier + data);

describe('Tymkon download messages', () => {
  it('begins with b to overwrite and with B to clear', () => {
    expect([beginMessage(false).qualifier, beginMessage(true).qualifier]).toEqual(['b', 'B']);
  });

  it('lays out each message as the manual does in 6.2', () => {
    expect(texts(EXAMPLE_BOOK)).toEqual([
      'E01' + '00000021' + '0004' + '0040' + '00'.repeat(31) + '50',
      'T00' + '0000'.repeat(7) + '<850',
      'N01PURGE           ',
      'C01DRY OX          ',
      'Y0100' + '01' + '00' + '0300' + '@B' + '9050' + '00',
    ]);
  });

  it('has the lengths of the table in section 6', () => {
    const all = [beginMessage(false), ...contentMessages(EXAMPLE_BOOK, true), fileIdMessage('X')];
    const lengths = all.map((body) => encodeRequest({ ...body, address: 1, tag: '0001' }).length);
    expect(lengths).toEqual([9, 91, 43, 27, 27, 29, 73]);
    expect(all.every(isSoundRequest)).toBe(true);
  });

  it('sends nibbles above 9 as : to ?, and channel 31 first', () => {
    const segment = {
      id: 63,
      outputs: [31, 30, 29, 28, 3, 1],
      inputs: [15, 14],
      analog: { 31: 99, 30: 7 },
    };
    expect(texts({ segments: [segment] })[0]).toBe(
      'E63' + '?000000:' + '<000' + '0000' + '9907' + '00'.repeat(30),
    );
  });

  it.each([
    [{ value: 0, mode: 'spike' }, '8000'],
    [{ value: -5, mode: 'spike' }, ':005'],
    [{ value: 1999, mode: 'profile' }, '=999'],
    [{ value: -1000, mode: 'profile' }, '?000'],
    [null, '0000'],
  ])('sends the temperature %j as %s', (temperature, word) => {
    const zones = [...Array(7).fill(null), temperature];
    expect(texts({ temperatureSegments: [{ id: 9, zones }] })).toEqual([
      `T09${word}${'0'.repeat(28)}`,
    ]);
  });

  it.each([
    [{ time: 999.9, timeBase: 'seconds', alarm: true, segment: 63, branch: 12 }, '63129999@E'],
    [{ time: 1.1 }, '00000011@@'],
    [{ time: 0.7, timeBase: 'minutes' }, '00000007@B'],
  ])('sends the cycle %j as %s', (cycle, fields) => {
    expect(texts({ recipes: [{ id: 31, cycles: [cycle] }] })[1]).toBe(`Y3100${fields}000000`);
  });

  it('overwrites every segment, every name and cycle 0 of every recipe', () => {
    const sent = texts({ recipes: [{ id: 2, cycles: [{}, {}, {}] }] }, false);
    const count = (qualifier: string) => sent.filter((text) => text[0] === qualifier).length;
    expect([...'ETNCY'].map(count)).toEqual([64, 0, 64, 32, 34]);
    expect(sent.slice(161, 166).map((text) => text.slice(0, 5))).toEqual([
      'Y0100',
      'Y0200',
      'Y0201',
      'Y0202',
      'Y0300',
    ]);
    expect(texts(EXAMPLE_BOOK, false).filter((text) => text[0] === 'T')).toHaveLength(64);
  });
});

describe('the file id', () => {
  const time = new Date('2026-01-05T09:00:00.250Z');

  it('carries the name, the time and the hash', () => {
    expect(readFileId(fileIdOf(EXAMPLE_BOOK, time))).toEqual({
      name: 'OXIDE-A',
      time: '2026-01-05T09:00:00Z',
      hash: contentHash(EXAMPLE_BOOK),
    });
    expect(readFileId('RECIPES.TYM 01/02/99')).toBeNull();
  });

  it.each(['', ' 酸化 ', 'x'.repeat(200)])('fits the message for a book named %j', (name) => {
    const fileId = fileIdOf({ ...EXAMPLE_BOOK, name }, time);
    expect(isSoundRequest(fileIdMessage(fileId))).toBe(true);
    expect(fileId.trim()).toBe(fileId);
  });

  it('has a hash that follows the content and not the channel names', () => {
    const other = structuredClone(EXAMPLE_BOOK);
    other.channels.outputs[0] = 'N2';
    expect(contentHash(other)).toBe(contentHash(EXAMPLE_BOOK));
    other.recipes[0]!.cycles[0]!.time = 30.1;
    expect(contentHash(other)).not.toBe(contentHash(EXAMPLE_BOOK));
  });
});
