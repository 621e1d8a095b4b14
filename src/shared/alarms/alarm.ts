export const ALARM_KINDS = ['flag', 'sensor', 'communication', 'limit', 'loopdesk'] as const;
export type AlarmKind = (typeof ALARM_KINDS)[number];

/** One occurrence of an alarm. Times are in milliseconds since 1970. */
export interface Alarm {
  readonly id: string;
  /** What is being watched. It is the same for each occurrence. */
  readonly condition: string;
  readonly kind: AlarmKind;
  /** `null` for a fault of Loopdesk itself. */
  readonly deviceId: string | null;
  /** The device's name at the time, or "Loopdesk". */
  readonly source: string;
  readonly text: string;
  readonly raisedAt: number;
  readonly clearedAt: number | null;
  readonly acknowledgedAt: number | null;
}

export function isActive({ clearedAt }: Alarm): boolean {
  return clearedAt === null;
}

export function isUnacknowledged({ acknowledgedAt }: Alarm): boolean {
  return acknowledgedAt === null;
}

/** An alarm is listed until it has both cleared and been acknowledged. */
export function isListed(alarm: Alarm): boolean {
  return isActive(alarm) || isUnacknowledged(alarm);
}

/** Keeps a list by condition up to date. A new occurrence takes the place of the last. */
export function relist(listed: Map<string, Alarm>, alarm: Alarm): void {
  if (isListed(alarm)) listed.set(alarm.condition, alarm);
  else listed.delete(alarm.condition);
}
