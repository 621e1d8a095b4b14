import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { temporaryFolder } from '../../../test/support/app';
import { ChangeDatabase } from './change-database';
import { ChangeLog } from './change-log';
import { csvLines } from './csv';
import { openDatabase } from './database';
import { documentText, parseDocument } from './documents';
import { readUserFile } from './files';
import { decodeText } from './text';

const hex = (digits) => Buffer.from(digits, 'hex');

describe('text', () => {
  it.each([
    ['UTF-8 with a mark', hex('efbbbf737620c2b043'), 'sv °C'],
    ['UTF-16LE with a mark', hex('fffe73007600'), 'sv'],
    ['UTF-16BE without one', hex('00730076'), 'sv'],
    ['Shift-JIS', hex('89b793782c7376'), '温度,sv'],
    ['GBK', hex('cec2b6c82c7376'), '温度,sv'],
    ['Windows-1252', hex('73762028b04329'), 'sv (°C)'],
    ['Windows-1252 letters', hex('476cfc68656e'), 'Glühen'],
  ])('reads %s', (_, bytes, text) => {
    expect(decodeText(bytes).text).toBe(text);
  });
});

describe('documents', () => {
  const kind = {
    format: 'loopdesk.sample',
    version: 2,
    what: 'sample',
    schema: z.object({ rows: z.array(z.object({ n: z.int() })) }),
  };
  const parse = (text) => parseDocument({ name: 'a.json', bytes: Buffer.from(text) }, kind);

  it('are written one row a line, and read back', () => {
    const content = { rows: [{ n: 1 }, { n: 2 }] };
    expect(documentText(kind, content)).toContain('\n    {"n":1},\n    {"n":2}\n');
    expect(parse(documentText(kind, content))).toEqual(content);
  });

  it.each([
    ['', 'a.json is empty'],
    ['{"format":', 'damaged'],
    ['[]', 'not a sample'],
    ['{"format":"loopdesk.site","version":1}', 'its format is "loopdesk.site"'],
    ['{"format":"loopdesk.sample","version":3}', 'newer Loopdesk'],
    ['{"format":"loopdesk.sample","version":2,"rows":[{"n":"x"}]}', 'rows[0].n'],
  ])('refuse %s', (text, reason) => {
    expect(() => parse(text)).toThrow(reason);
  });
});

describe('files', () => {
  it('refuses one above 10 MB, a missing one and a folder', async () => {
    const folder = temporaryFolder();
    writeFileSync(join(folder, 'big'), Buffer.alloc(10 * 2 ** 20 + 1));
    await expect(readUserFile(join(folder, 'big'))).rejects.toThrow('larger than 10 MB');
    await expect(readUserFile(join(folder, 'none'))).rejects.toThrow('no such file');
    await expect(readUserFile(folder)).rejects.toThrow('it is a folder');
  });

  it('keeps formulas in CSV as text, and negative numbers as numbers', () => {
    expect(csvLines([['=1+1', '-2+3', '-1.5 °C', -2, null, 'a,b']])).toBe(
      `"'=1+1","'-2+3",-1.5 °C,-2,,"a,b"\r\n`,
    );
  });
});

describe('databases', () => {
  it('migrates an older one, and leaves a newer one untouched', () => {
    const path = join(temporaryFolder(), 'a.sqlite');
    const migrations = [
      'CREATE TABLE a (n); INSERT INTO a VALUES (1)',
      'ALTER TABLE a ADD m DEFAULT 2',
    ];
    openDatabase(path, migrations.slice(0, 1)).close();
    const database = openDatabase(path, migrations);
    expect(database.prepare('SELECT * FROM a').all()).toEqual([{ n: 1, m: 2 }]);
    database.close();
    const before = readFileSync(path);
    expect(() => openDatabase(path, migrations.slice(0, 1))).toThrow('newer Loopdesk');
    expect(readFileSync(path)).toEqual(before);
  });

  it('has a change log that is searched as text and cannot be rewritten', () => {
    const database = new ChangeDatabase(temporaryFolder());
    const log = new ChangeLog(database);
    const intent = {
      planId: 'p',
      time: 1,
      user: 'u',
      kind: 'edit',
      deviceId: 'd',
      model: 'mac3',
      key: 'sv1',
      name: 'SV 1',
      oldText: '1',
      oldRaw: 1,
      newText: '2',
      newRaw: 2,
      scale: null,
    } as const;
    log.intend([
      { ...intent, deviceName: "Kiln '5%" },
      { ...intent, deviceName: 'Oven 50' },
    ]);
    expect(log.search({ text: "kiln '5%", limit: 9 })).toMatchObject([
      { deviceName: "Kiln '5%", outcome: 'not sent' },
    ]);
    expect(() => database.write((file) => file.exec('DELETE FROM intents'))).toThrow('append only');
    database.close();
  });
});
