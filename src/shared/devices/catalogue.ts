import { invalid } from '../errors';
import type { Model } from './model';
import { SR253 } from './shimaden/sr253';
import { MAC3, MAC50 } from './shimax/mac';

export const MODELS: readonly Model[] = [
  // Shimaden
  SR253,

  // Shimax
  MAC3,
  MAC50,

  // Yoshinaga

  // TOHO and VS

  // Others

  // Tymkon

  // TanTime
];

export function modelById(id: string): Model {
  const model = MODELS.find((candidate) => candidate.id === id.trim().toLowerCase());
  if (model) return model;
  throw invalid(`There is no model "${id}". Models: ${MODELS.map(({ id }) => id).join(', ')}.`);
}
