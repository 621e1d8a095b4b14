export interface DecodedText {
  readonly text: string;
  /** The file is in a legacy code page that it does not name, so letters beyond ASCII are a guess. */
  readonly guessed?: string;
}

function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** By its byte-order mark, or else by the zero bytes that ASCII has in UTF-16. */
function utf16Order(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const head = bytes.subarray(0, 400);
  const zerosAt = (parity: number): number =>
    head.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  if (zerosAt(1) > head.length / 4) return 'utf-16le';
  return zerosAt(0) > head.length / 4 ? 'utf-16be' : undefined;
}

/**
 * The same bytes are often valid in both. Chinese read as Shift-JIS comes out as half-width kana,
 * and Western accents read as either come out as lone ideographs between Latin letters.
 */
const CODE_PAGES = [
  {
    encoding: 'shift_jis',
    misread: /[\uff61-\uff9f\ue000-\uf8ff]|(?<![^\0-\x7f])[\u4e00-\u9fff](?![^\0-\x7f])/,
  },
  { encoding: 'gbk', misread: /[\ue000-\uf8ff]|(?<![^\0-\x7f])[\u4e00-\u9fff](?![^\0-\x7f])/ },
];

function decodeLegacy(bytes: Uint8Array): DecodedText {
  const readings = CODE_PAGES.flatMap(({ encoding, misread }) => {
    const text = decodeStrictly(bytes, encoding);
    if (text === undefined) return [];
    const foreign = text.match(/[^\0-\x7f]/g)?.length ?? 1;
    const doubt = (text.match(new RegExp(misread, 'g'))?.length ?? 0) / foreign;
    return doubt < 0.5 ? [{ text, guessed: encoding, doubt }] : [];
  });
  const best = readings.toSorted((a, b) => a.doubt - b.doubt)[0];
  if (best) return { text: best.text, guessed: best.guessed };
  return { text: new TextDecoder('windows-1252').decode(bytes), guessed: 'windows-1252' };
}

/** Reads text as editors and spreadsheets save it: UTF-8, UTF-16, Shift-JIS, GBK or Windows-1252. */
export function decodeText(bytes: Uint8Array): DecodedText {
  const order = utf16Order(bytes);
  const text = order ? new TextDecoder(order).decode(bytes) : decodeStrictly(bytes, 'utf-8');
  const decoded = text === undefined ? decodeLegacy(bytes) : { text };
  // Old Windows tools end a file with Ctrl-Z, and some tools add a second byte-order mark.
  return { ...decoded, text: decoded.text.replace(/^\ufeff|\x1a$/g, '') };
}
