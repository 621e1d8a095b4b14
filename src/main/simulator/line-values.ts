import type { Link } from '@shared/devices/line';
import type { Raw } from '@shared/devices/rules';
import type { ModelView } from '@shared/devices/view';

const CHECK_LETTERS: Readonly<Record<string, string>> = { xor: 'B', none: 'N' };

/** The raw values by which a device shows the line settings that it answers at. */
export function lineValues(view: ModelView, link: Link): Record<string, Raw> {
  const labels = {
    'line.address': String(link.address),
    'line.baud': String(link.baud),
    'line.format': link.format,
    'line.protocol': link.protocol.replace('-', ' '),
  };
  const values: Record<string, Raw> = {};
  for (const [key, label] of Object.entries(labels)) {
    const parameter = view.find(key);
    if (parameter?.kind === 'number') values[key] = Number(label);
    // TOHO's COM has a letter for the check in front, except in Modbus.
    if (parameter?.kind === 'text') values[key] = (CHECK_LETTERS[link.bcc ?? ''] ?? '') + label;
    if (parameter?.kind !== 'choice') continue;
    const found = Object.entries(parameter.choices).find(
      ([, name]) => name.toLowerCase() === label.toLowerCase(),
    );
    if (found) values[key] = Number(found[0]);
  }
  return values;
}
