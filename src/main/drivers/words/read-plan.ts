import { mostWordsRead, wordLayoutOf } from '@main/protocols/word-layout';
import { wordCount, wordMapOf } from '@main/protocols/word-values';
import { isReadable, wordAddress, type Parameter, type Selector } from '@shared/devices/parameter';
import type { ModelView } from '@shared/devices/view';

/** One read: the words from `start` up to but not including `end`. */
export interface Block {
  readonly start: number;
  readonly end: number;
  /** In order of address. */
  readonly parameters: readonly Parameter[];
}

/** The blocks that share a bus turn: one, or all that lie behind the same window. */
export interface PlannedTurn {
  readonly window: readonly Selector[];
  readonly blocks: readonly Block[];
}

/** The shortest read that holds these parameters whole. */
export function blockOf(view: ModelView, parameters: readonly Parameter[]): Block {
  return {
    start: Math.min(...parameters.map(wordAddress)),
    end: Math.max(...parameters.map((it) => wordAddress(it) + wordCount(view, it))),
    parameters,
  };
}

function mayCross(view: ModelView, address: number): boolean {
  const holders = wordLayoutOf(view).get(address);
  if (holders) return holders.some(isReadable);
  const { pastGap, reserved } = wordMapOf(view);
  return pastGap === 'zeros' || (reserved?.includes(address) ?? false);
}

function mayGrow(view: ModelView, from: Block, to: Block, breaks: ReadonlySet<number>): boolean {
  if (to.end - to.start > mostWordsRead(view)) return false;
  for (let address = from.end; address < to.end; address++) {
    if (breaks.has(address) || !mayCross(view, address)) return false;
  }
  return true;
}

/** Any part of an allowed read is allowed too, so growing each as far as it goes gives the fewest. */
function merge(view: ModelView, wanted: Parameter[], breaks: ReadonlySet<number>): Block[] {
  const blocks: Block[] = [];
  for (const parameter of wanted.toSorted((a, b) => wordAddress(a) - wordAddress(b))) {
    const last = blocks.at(-1);
    const grown = blockOf(view, [...(last?.parameters ?? []), parameter]);
    if (last && mayGrow(view, last, grown, breaks)) blocks[blocks.length - 1] = grown;
    else blocks.push(blockOf(view, [parameter]));
  }
  return blocks;
}

/** The fewest reads for these parameters. No read runs from the word before a break onto it. */
export function planReads(
  view: ModelView,
  parameters: readonly Parameter[],
  breaks: ReadonlySet<number>,
): PlannedTurn[] {
  const byWindow = Map.groupBy(parameters, ({ window = [] }) => JSON.stringify(window));
  return [...byWindow.values()].flatMap((group) => {
    const window = group[0]?.window ?? [];
    const blocks = merge(view, group, breaks);
    return window.length > 0
      ? [{ window, blocks }]
      : blocks.map((block) => ({ window, blocks: [block] }));
  });
}
