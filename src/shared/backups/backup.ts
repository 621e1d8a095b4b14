import { z } from 'zod';
import { deviceIdSchema, linkSchema, userScaleSchema } from '../site/site';
import type { Reading } from '../values/reading';

export const TRIGGERS = ['manual', 'daily', 'before-restore', 'edited'] as const;
export type Trigger = (typeof TRIGGERS)[number];

export const TRIGGER_TEXTS: Readonly<Record<Trigger, string>> = {
  manual: 'Taken on request',
  daily: 'Before the first change of the day',
  'before-restore': 'Before a restore',
  edited: 'Edited copy',
};

export const MOST_NOTE_LENGTH = 2000;
export const noteSchema = z.string().max(MOST_NOTE_LENGTH);

const entrySchema = z.union([
  // `raw` is what a restore writes. `shown` is the same for people to read.
  z.object({
    at: z.string(),
    raw: z.union([z.int(), z.string()]),
    decimals: z.int().optional(),
    shown: z.string(),
  }),
  z.object({ at: z.string(), notFitted: z.literal(true) }),
  z.object({ at: z.string(), unread: z.string() }),
]);
export type BackupEntry = z.infer<typeof entrySchema>;

export const backupSchema = userScaleSchema.extend({
  model: z.string(),
  /** What the device calls itself, and its firmware, where it says. */
  identity: z.string().nullable(),
  firmware: z.string().nullable(),
  time: z.iso.datetime({ offset: true }),
  trigger: z.enum(TRIGGERS),
  note: noteSchema,
  deviceId: deviceIdSchema,
  deviceName: z.string().max(80),
  port: z.string(),
  link: linkSchema,
  parameters: z.record(z.string(), entrySchema),
});

/** Every setting and program of one device at one time. */
export type Backup = z.infer<typeof backupSchema>;

export interface BackupSummary extends Omit<Backup, 'parameters'> {
  readonly id: string;
  readonly values: number;
  readonly unread: number;
}

export interface BackupList {
  /** Newest first. */
  readonly backups: readonly BackupSummary[];
  /** Why each file that cannot be opened cannot. */
  readonly unreadable: readonly string[];
}

export interface ComparisonRow {
  readonly key: string;
  readonly name: string;
  readonly group: string;
  readonly location: string;
  readonly left: Reading;
  readonly right: Reading;
  /**
   * `unread`: one side could not be read, so it may or may not differ. `not-a-setting`: it
   * differs, but is run state or identity, which a device changes by itself or never.
   */
  readonly status: 'different' | 'unread' | 'not-a-setting';
}

export interface Comparison {
  readonly model: string;
  /** In the order of the parameter tree. What is equal is left out. */
  readonly rows: readonly ComparisonRow[];
  readonly equal: number;
}

export const STATUS_TEXTS: Readonly<Record<ComparisonRow['status'], string>> = {
  different: 'Differs',
  unread: 'Not read, so it may differ',
  'not-a-setting': 'Not a setting',
};

const isUnread = ({ left, right }: ComparisonRow): boolean =>
  left.quality === 'no-reply' || right.quality === 'no-reply';

/** Only if everything was read on both sides, and every setting is the same. */
export function comparesEqual({ rows }: Comparison): boolean {
  return rows.every((row) => row.status === 'not-a-setting' && !isUnread(row));
}

/** The comparison in a sentence. */
export function verdictOf(comparison: Comparison): string {
  const { rows, equal } = comparison;
  if (comparesEqual(comparison)) return `No differences in the settings. Equal values: ${equal}.`;
  const different = rows.filter(({ status }) => status === 'different').length;
  const unread = rows.filter(isUnread).length;
  return [
    different > 0 && `${different} ${different === 1 ? 'setting differs' : 'settings differ'}.`,
    unread > 0 &&
      `${unread} ${unread === 1 ? 'value' : 'values'} could not be read, and may differ.`,
    `Equal values: ${equal}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** Today's earliest backup that was read from the device: the state that it was found in. */
export function firstOfToday(newestFirst: readonly BackupSummary[]): BackupSummary | undefined {
  const today = new Date().toDateString();
  return newestFirst.findLast(
    ({ trigger, time }) => trigger !== 'edited' && new Date(time).toDateString() === today,
  );
}
