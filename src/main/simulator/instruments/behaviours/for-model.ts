import type { Model } from '@shared/devices/model';
import type { BehaviourFactory } from '../behaviour';
import { controlLoop } from './control-loop';
import { tymkonUnit } from './tymkon/unit';

/** What a model's firmware does beyond its declaration, by the model's id. */
const BEHAVIOURS: Readonly<Record<string, readonly BehaviourFactory[]>> = {
  // Controllers
  // Tymkon
  tymkon: [tymkonUnit],
  // Timers
};

export function behavioursFor({ id }: Model): readonly BehaviourFactory[] {
  return BEHAVIOURS[id] ?? [];
}

/** The process that an instrument of this kind is connected to. */
export function processFor({ overview }: Model): readonly BehaviourFactory[] {
  return overview.kind === 'controller' ? [controlLoop] : [];
}
