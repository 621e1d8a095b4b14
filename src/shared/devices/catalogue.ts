import { invalid } from '../errors';
import type { Model } from './model';
import { CH01P } from './narpuli/ch01p';
import { EM70 } from './shimaden/em70';
import { FP93 } from './shimaden/fp93';
import { SD24 } from './shimaden/sd24';
import { SR253 } from './shimaden/sr253';
import { MAC3, MAC50 } from './shimax/mac';
import { THT_500 } from './shinko/tht-500';
import { TTM_000W } from './toho/ttm-000w';
import { TTM_P4W } from './toho/ttm-p4w';
import { VS3, VS4 } from './vs/vs';
import { TP30 } from './yoshinaga/tp30';
import { tymkon } from './tymkon/tymkon';
import { SD20 } from './shimaden/sd20';
import { TT_10, TT_5 } from './tantime/timers';

export const MODELS: readonly Model[] = [
  // Shimaden
  SR253,
  FP93,
  SD24,
  EM70,
  SD20,

  // Shimax
  MAC3,
  MAC50,

  // Yoshinaga
  TP30,

  // TOHO and VS
  TTM_000W,
  TTM_P4W,
  VS3,
  VS4,

  // Others
  THT_500,
  CH01P,

  // Tymkon
  tymkon,

  // TanTime
  TT_5,
  TT_10,
];

export function modelById(id: string): Model {
  const model = MODELS.find((candidate) => candidate.id === id.trim().toLowerCase());
  if (model) return model;
  throw invalid(`There is no model "${id}". Models: ${MODELS.map(({ id }) => id).join(', ')}.`);
}
