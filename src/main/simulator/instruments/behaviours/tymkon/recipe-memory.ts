import { contentMessages, readCycle, readSegment } from '@main/protocols/tymkon/download';
import { fileIdOf } from '@main/protocols/tymkon/file-id';
import type { Body } from '@main/protocols/tymkon/requests';
import { numbersBelow } from '@shared/devices/tymkon/facts';
import { emptyCycle, type Cycle } from '@shared/recipes/book';
import { SAMPLE_BOOK } from '@shared/recipes/sample';

const EMPTY_SEGMENT = '0'.repeat(80);

/** One copy of the recipe memory. It holds the characters as they came. */
export interface Tables {
  fileId: string;
  /** By qualifier and number: "E07". */
  readonly rows: Map<string, string>;
  /** By recipe. A cycle that never came is empty text. */
  readonly cycles: Map<number, string[]>;
}

function emptyTables(): Tables {
  return { fileId: '', rows: new Map(), cycles: new Map() };
}

function put(tables: Tables, { qualifier, data }: Body): void {
  const id = data.slice(0, 2);
  if (qualifier !== 'Y') return void tables.rows.set(qualifier + id, data.slice(2));
  // Tymkon manual 6.1.1: the cycle that came last is the recipe's last.
  const before = tables.cycles.get(Number(id)) ?? [];
  const earlier = numbersBelow(Number(data.slice(2, 4))).map((index) => before[index] ?? '');
  tables.cycles.set(Number(id), [...earlier, data.slice(4)]);
}

let sample: Tables | undefined;

function sampleTables(): Tables {
  if (sample) return sample;
  sample = { ...emptyTables(), fileId: fileIdOf(SAMPLE_BOOK, new Date('2025-01-06T08:00:00Z')) };
  for (const message of contentMessages(SAMPLE_BOOK, false)) put(sample, message);
  return sample;
}

/** The RAM that a download fills, and the EEROM behind it (Tymkon manual 6.1). */
export class RecipeMemory {
  eerom = structuredClone(sampleTables());
  ram = structuredClone(this.eerom);
  downloading = false;

  open(clear: boolean): void {
    this.ram = clear ? emptyTables() : { ...this.ram, fileId: '' };
    this.downloading = true;
  }

  take(message: Body): void {
    if (message.qualifier === 'F') this.ram.fileId = message.data.trimEnd();
    else put(this.ram, message);
  }

  store(): void {
    this.eerom = structuredClone(this.ram);
    this.downloading = false;
  }

  recall(): void {
    if (this.downloading) this.ram = structuredClone(this.eerom);
    this.downloading = false;
  }

  cyclesOf(recipe: number): Cycle[] {
    const cycles = this.ram.cycles.get(recipe) ?? [''];
    return cycles.map((data) => (data ? readCycle(data) : emptyCycle()));
  }

  segment(id: number): ReturnType<typeof readSegment> {
    return readSegment(this.ram.rows.get(`E${String(id).padStart(2, '0')}`) ?? EMPTY_SEGMENT);
  }
}
