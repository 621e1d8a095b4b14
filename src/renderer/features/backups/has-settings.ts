import { isReadable, roleOf } from '@shared/devices/parameter';
import type { ModelView } from '@shared/devices/view';

/** Whether there is anything to back up. A Tymkon's recipes cannot be read back. */
export function hasSettings({ parameters }: ModelView): boolean {
  return parameters.some((parameter) => isReadable(parameter) && roleOf(parameter) === 'setting');
}
