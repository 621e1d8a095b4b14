import { invalid } from '../errors';
import type { Model } from './model';

export const MODELS: readonly Model[] = [
  // Shimaden

  // Shimax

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
