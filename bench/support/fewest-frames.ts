import { isReadable, type Parameter } from '@shared/devices/parameter';
import type { ModelView } from '@shared/devices/view';

interface ReadRules {
  readonly mostWords: number;
  /** Whether the manual lets a read run over addresses that its table does not list. */
  readonly crossesGaps: boolean;
}

/** From the manuals, and not from the declarations. The other models give one value a request. */
const BLOCK_READERS: Readonly<Record<string, ReadRules>> = {
  sr253: { mostWords: 10, crossesGaps: false },
  fp93: { mostWords: 10, crossesGaps: false },
  sd24: { mostWords: 10, crossesGaps: false },
  em70: { mostWords: 10, crossesGaps: false },
  mac3: { mostWords: 10, crossesGaps: true },
  mac50: { mostWords: 10, crossesGaps: true },
  tp30: { mostWords: 16, crossesGaps: true },
  ch01p: { mostWords: 10, crossesGaps: true },
};
/** Its count is one digit. */
const MOST_SHIMADEN_WORDS = 10;

const startOf = ({ location }: Parameter): number => Number.parseInt(location, 16);

function wordsOf(parameter: Parameter): number[] {
  const count = parameter.words ?? (parameter.kind === 'text' ? parameter.maxLength / 2 : 1);
  return Array.from({ length: Math.ceil(count) }, (_, offset) => startOf(parameter) + offset);
}

/** Tries every way to cut the wanted words into reads that the manual allows. */
function fewestReads(view: ModelView, wanted: readonly Parameter[], rules: ReadRules): number {
  const mostWords = Math.min(
    rules.mostWords,
    view.protocol === 'shimaden' ? MOST_SHIMADEN_WORDS : Infinity,
  );
  const readable = new Set(view.parameters.filter(isReadable).flatMap(wordsOf));
  const listed = new Set(view.parameters.flatMap(wordsOf));
  const mayRead = (word: number): boolean =>
    listed.has(word)
      ? readable.has(word)
      : rules.crossesGaps || (view.model.wordMap?.reserved?.includes(word) ?? false);
  const isAllowed = (first: number, last: number): boolean =>
    last - first < mostWords &&
    Array.from({ length: last - first + 1 }, (_, offset) => first + offset).every(mayRead);
  const words = [...new Set(wanted.flatMap(wordsOf))].sort((a, b) => a - b);
  const fewest = [0];
  for (const [end, last] of words.entries()) {
    const ways = words
      .slice(0, end + 1)
      .flatMap((first, start) => (isAllowed(first, last) ? [(fewest[start] ?? 0) + 1] : []));
    fewest.push(Math.min(...ways));
  }
  return fewest.at(-1) ?? 0;
}

/** The fewest requests that can fetch these parameters. It uses nothing of the drivers. */
export function fewestFrames(view: ModelView, wanted: readonly Parameter[]): number {
  const commands = new Set(wanted.map(({ location, register }) => `${location} ${register}`)).size;
  // One link, and one end of it, would serve all the commands.
  if (view.protocol === 'sr25') return commands + 2;
  const rules = BLOCK_READERS[view.model.id];
  if (!rules) return commands;
  // MAC3 and MAC50 manual, addresses 0900-0953: pattern and step are written before a step is read.
  const windows = Map.groupBy(wanted, ({ window = [] }) => window.map(({ raw }) => raw).join());
  return [...windows.values()]
    .map((group) => (group[0]?.window?.length ?? 0) + fewestReads(view, group, rules))
    .reduce((sum, frames) => sum + frames, 0);
}
