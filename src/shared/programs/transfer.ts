import { MODELS } from '../devices/catalogue';
import type { Model } from '../devices/model';
import type { Motion } from './profile';
import type { Program } from './program';

/** A number of patterns holds only for the model that it is from: on another it could erase. */
export function forModel(program: Program, modelId: string): Program {
  return program.model === modelId ? program : { ...program, patternCount: undefined };
}

const MOTION_TEXTS: Readonly<Record<Motion, string>> = {
  ramps: 'ramps to its SV over its time',
  jumps: 'goes to its SV at once and holds it',
};

/** The same steps are another profile on a model that runs them in another way. */
export function motionWarning(program: Program, target: Model): string | undefined {
  const origin = MODELS.find(({ id }) => id === program.model);
  const [from, to] = [origin?.program?.motion, target.program?.motion];
  if (!from || !to || from === to) return undefined;
  return `The profile changes. On the ${origin?.name}, which the program is from, a step ${MOTION_TEXTS[from]}. On the ${target.name} it ${MOTION_TEXTS[to]}.`;
}
