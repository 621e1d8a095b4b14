import type { ModelView } from '@shared/devices/view';
import type { Reading } from '@shared/values/reading';

const KEPT = 'Changes are kept over a power cycle.';
const MOST_NAMES = 4;

function mixedText({ parameters }: ModelView): string {
  const names = parameters
    .filter(({ ramOnly }) => ramOnly === 'when-mixed')
    .map(({ name }) => name);
  const more = names.length > MOST_NAMES ? ` and ${names.length - MOST_NAMES} more` : '';
  return `Changes are kept, except these, which are lost at power-off: ${names.slice(0, MOST_NAMES).join(', ')}${more}.`;
}

/** What a power cycle does to written values. `mode` is the reading of the memory mode, if any. */
export function memoryText(view: ModelView, mode: Reading | null | undefined): string {
  const { memory } = view.model;
  switch (memory.kind) {
    case 'kept':
      return KEPT;
    case 'store':
      return 'Changes are lost at power-off until you store them (STR).';
    case 'not-stated':
      return 'The manual does not say whether changes are kept over a power cycle.';
    case 'mode': {
      const retention = mode?.quality === 'good' ? memory.modes[Number(mode.raw)] : undefined;
      if (!mode || !retention)
        return 'The memory mode decides what is kept, and it is not known now.';
      const meanings = {
        kept: KEPT,
        lost: 'Changes are lost at power-off.',
        mixed: mixedText(view),
      };
      return `Mode “${mode.text}”. ${meanings[retention]}`;
    }
  }
}
