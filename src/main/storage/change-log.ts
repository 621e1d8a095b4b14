import type { DatabaseSync } from 'node:sqlite';
import { z } from 'zod';
import type { LogEntry, LogQuery } from '@shared/changes/log';
import { CHANGE_KINDS, OUTCOMES, STORAGES } from '@shared/changes/plan';
import type { ChangeDatabase } from './change-database';

export type Intent = Omit<LogEntry, 'id' | keyof Verdict>;
export type Verdict = Pick<LogEntry, 'outcome' | 'reason' | 'storage'>;

const rawSchema = z.union([z.number(), z.string()]).nullable();

const entrySchema = z.object({
  id: z.number(),
  planId: z.string(),
  time: z.number(),
  user: z.string(),
  kind: z.enum(CHANGE_KINDS),
  deviceId: z.string(),
  deviceName: z.string(),
  model: z.string(),
  key: z.string(),
  name: z.string(),
  oldText: z.string().nullable(),
  oldRaw: rawSchema,
  newText: z.string(),
  newRaw: rawSchema,
  scale: z.string().nullable(),
  outcome: z.enum(OUTCOMES),
  reason: z.string().nullable(),
  storage: z.enum([...STORAGES, 'lost']),
});

/** Each intent with its latest outcome. A verdict goes in before a byte leaves, so none is "not sent". */
const ENTRIES = `SELECT * FROM (
  SELECT intents.*, coalesce(outcome, 'not sent') AS outcome, reason, coalesce(storage, 'nothing') AS storage
  FROM intents LEFT JOIN outcomes
    ON outcomes.id = (SELECT max(id) FROM outcomes WHERE intentId = intents.id))`;

const SEARCHED = `lower(concat_ws(' ', user, kind, deviceName, model, key, name, oldText, newText, outcome, reason))`;

function appendVerdict(
  database: DatabaseSync,
  id: number,
  { outcome, reason, storage }: Verdict,
): void {
  database
    .prepare(
      'INSERT INTO outcomes (intentId, time, outcome, reason, storage) VALUES (?, ?, ?, ?, ?)',
    )
    .run(id, Date.now(), outcome, reason, storage);
  database.prepare('DELETE FROM unstored WHERE intentId = ?').run(id);
  if (storage === 'not-stored' || storage === 'lost') {
    database.prepare('INSERT INTO unstored VALUES (?)').run(id);
  }
}

/** What was meant to be written, and what came of it. Rows are only ever added. */
export class ChangeLog {
  constructor(private readonly file: ChangeDatabase) {}

  /** Returns the id of each. */
  intend(intents: readonly Intent[]): number[] {
    return this.file.write((database) => {
      const insert = database.prepare(
        `INSERT INTO intents VALUES (NULL, :planId, :time, :user, :kind, :deviceId, :deviceName,
           :model, :key, :name, :oldText, :oldRaw, :newText, :newRaw, :scale)`,
      );
      return intents.map((intent) => Number(insert.run({ ...intent }).lastInsertRowid));
    });
  }

  conclude(verdicts: readonly (Verdict & { readonly id: number })[]): void {
    this.file.write((database) => {
      for (const verdict of verdicts) appendVerdict(database, verdict.id, verdict);
    });
  }

  /** Newest first. Every word of `text` must occur in the entry. */
  search({ text = '', deviceId, planId, from, to, beforeId, limit }: LogQuery): LogEntry[] {
    const words = text.split(/\s+/).filter(Boolean);
    const filters = [
      ['deviceId = ?', deviceId],
      ['planId = ?', planId],
      ['time >= ?', from],
      ['time <= ?', to],
      ['id < ?', beforeId],
      ...words.map((word) => [`instr(${SEARCHED}, lower(?))`, word] as const),
    ] as const;
    const given = filters.flatMap(([clause, value]) =>
      value === undefined ? [] : [{ clause, value }],
    );
    const where = ['1', ...given.map(({ clause }) => clause)].join(' AND ');
    return this.select(
      `WHERE ${where} ORDER BY id DESC LIMIT ?`,
      ...given.map(({ value }) => value),
      limit,
    );
  }

  entry(id: number): LogEntry | undefined {
    return this.select('WHERE id = ?', id)[0];
  }

  /** Writes that wait for a store, or were lost before one and not yet dismissed. Oldest first. */
  unstored(): LogEntry[] {
    return this.select('WHERE id IN (SELECT intentId FROM unstored) ORDER BY id');
  }

  /** Takes the entries off the list of unstored writes. The log itself still has them. */
  dismiss(ids: readonly number[]): void {
    this.file.write((database) => {
      for (const id of ids) database.prepare('DELETE FROM unstored WHERE intentId = ?').run(id);
    });
  }

  private select(rest: string, ...values: (string | number)[]): LogEntry[] {
    const rows = this.file.read((database) =>
      z.array(entrySchema).parse(database.prepare(`${ENTRIES} ${rest}`).all(...values)),
    );
    return rows ?? [];
  }
}
