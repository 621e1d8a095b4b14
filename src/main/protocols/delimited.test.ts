import { describe, expect, it } from 'vitest';
import { messagesIn } from '../../../test/support/codec-properties';
import { bytesOf, textOf } from './bytes';
import { delimitedCutter, WRONG_CHECK } from './delimited';

/** "<text>" and a check byte that repeats the first character of the text. */
const cut = delimitedCutter({
  starts: [...bytesOf('<')],
  terminator: bytesOf('>')[0]!,
  trailing: 1,
  maxLength: 8,
  decode: (frame) => (frame.at(-1) === frame[1] ? textOf(frame.subarray(1, -2)) : WRONG_CHECK),
});

describe('delimited frames', () => {
  it('waits for the terminator and then for the check', () => {
    expect(cut(bytesOf('<ab'))).toEqual({ kind: 'more' });
    expect(cut(bytesOf('<ab>'))).toEqual({ kind: 'more' });
    expect(cut(bytesOf('<ab>a<'))).toEqual({ kind: 'frame', length: 5, message: 'ab' });
  });

  it('names the damage', () => {
    expect(cut(bytesOf('<ab>x'))).toEqual({ kind: 'damaged', length: 5, reason: 'wrong check' });
  });

  it.each([
    ['stray bytes', 'x>y<ab>a'],
    ['a frame cut short', '<c<ab>a'],
    ['a frame that lost its check', '<c><ab>a'],
    ['a frame that is too long', '<cccccc>c<ab>a'],
  ])('finds the frame after %s', (_, text) => {
    expect(messagesIn(cut, bytesOf(text))).toEqual(['ab']);
  });

  it('takes a frame of the greatest length', () => {
    expect(messagesIn(cut, bytesOf('<ccccc>c'))).toEqual(['ccccc']);
  });
});
