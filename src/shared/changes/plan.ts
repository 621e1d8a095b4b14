import type { Consequence } from '../devices/parameter';
import type { ErrorReport } from '../errors';
import type { Reading } from '../values/reading';

export const CHANGE_KINDS = [
  'edit',
  'command',
  'store',
  'restore',
  'revert',
  'program',
  'recipe',
] as const;
export type ChangeKind = (typeof CHANGE_KINDS)[number];

export interface PlanRow {
  readonly key: string;
  readonly name: string;
  readonly group: string;
  readonly location: string;
  /** `null` where the value cannot be read. */
  readonly from: Reading | null;
  readonly to: Reading;
  readonly consequences: readonly Consequence[];
  /** Written unless the user unticks it. */
  readonly ticked: boolean;
  /** It is right already, and is written only if an earlier row resets it. */
  readonly ifReset: boolean;
}

/** A value that was asked for and cannot be written. */
export interface LeftOut {
  readonly key: string;
  readonly name: string;
  readonly reason: string;
}

/** What would be written, in order. A window can only confirm or discard it. */
export interface ChangePlan {
  readonly id: string;
  readonly kind: ChangeKind;
  readonly title: string;
  readonly deviceId: string;
  readonly deviceName: string;
  readonly model: string;
  readonly simulated: boolean;
  readonly rows: readonly PlanRow[];
  /** Whether the user may tick and untick rows. */
  readonly selectable: boolean;
  /** How many values were right already, and so are not written. */
  readonly unchanged: number;
  readonly leftOut: readonly LeftOut[];
  /** Those of the plan as a whole. */
  readonly consequences: readonly Consequence[];
}

export const OUTCOMES = [
  'verified',
  'acknowledged',
  'refused',
  'differs',
  'unknown',
  'not sent',
] as const;
export type Outcome = (typeof OUTCOMES)[number];

export interface RowResult {
  readonly key: string;
  readonly name: string;
  readonly outcome: Outcome;
  readonly reason?: string;
  readonly readBack?: Reading;
}

export const STORAGES = [
  // In RAM until the user confirms a store.
  'not-stored',
  'stored',
  // The memory mode keeps some or all of it in RAM only.
  'lost-at-power-off',
  // The manual does not say what a power cycle does.
  'not-stated',
  // Nothing was written that could be kept.
  'nothing',
] as const;
export type Storage = (typeof STORAGES)[number];

export interface ChangeResult {
  readonly planId: string;
  readonly deviceId: string;
  readonly rows: readonly RowResult[];
  readonly storage: Storage;
  /** Why it did not go as planned, as one error. Left out on success. */
  readonly failure?: ErrorReport;
  /** More that the user must know, such as a mode that could not be put back. */
  readonly notes: readonly string[];
}

export const STORAGE_TEXTS: Readonly<Record<Storage, string>> = {
  'not-stored': 'Not stored: the device loses this at power-off until you store it (STR).',
  stored: 'The device keeps this over a power cycle.',
  'lost-at-power-off': 'The device holds this in RAM only, and loses it at power-off.',
  'not-stated': 'The manual does not say whether the device keeps this over a power cycle.',
  nothing: '',
};

export function succeeded(outcome: Outcome): boolean {
  return outcome === 'verified' || outcome === 'acknowledged';
}
