import type { ProtocolId } from '@shared/devices/line';
import { wordAddress, type Parameter } from '@shared/devices/parameter';
import type { ModelView } from '@shared/devices/view';
import { identificationObject, wordCount, wordMapOf } from './word-values';

/** The parameters that hold each word. Behind a window, several share one. */
export type WordLayout = ReadonlyMap<number, readonly Parameter[]>;

const layouts = new WeakMap<ModelView, WordLayout>();

export function wordLayoutOf(view: ModelView): WordLayout {
  const known = layouts.get(view);
  if (known) return known;
  const layout = new Map<number, Parameter[]>();
  for (const parameter of view.parameters) {
    if (identificationObject(parameter) !== undefined) continue;
    const start = wordAddress(parameter);
    for (let address = start; address < start + wordCount(view, parameter); address++) {
      layout.set(address, [...(layout.get(address) ?? []), parameter]);
    }
  }
  layouts.set(view, layout);
  return layout;
}

/** A `shimaden` request counts its words in one digit, and a `shinko` request has no count. */
const PROTOCOL_LIMITS: Partial<Record<ProtocolId, number>> = { shimaden: 10, shinko: 1 };

export function mostWordsRead(view: ModelView): number {
  const { maxRead, wordsPerValue } = wordMapOf(view);
  return wordsPerValue ?? Math.min(maxRead, PROTOCOL_LIMITS[view.protocol] ?? maxRead);
}

export function mostWordsWritten(view: ModelView): number {
  const { maxWrite = 1 } = wordMapOf(view);
  return Math.min(maxWrite, PROTOCOL_LIMITS[view.protocol] ?? maxWrite);
}
