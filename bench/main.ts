import { arch, availableParallelism, cpus, loadavg, totalmem, type } from 'node:os';
import { verdictOf, type Figure } from './figure';
import { LONG_PARTS, PARTS } from './parts';
import { tableOf } from './table';

const ALL_PARTS = { ...PARTS, ...LONG_PARTS };

function machine(): string {
  const processor = `${availableParallelism()} cores of ${cpus()[0]?.model.trim() ?? arch()}`;
  const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
  const load = `load ${loadavg()[0]?.toFixed(1)} at the start`;
  return `${processor}, ${memory}, ${type()} ${arch()}, Node ${process.versions.node}, ${load}`;
}

/** A part that fails becomes a row, so that the others still run. */
async function figuresOf(name: string): Promise<Figure[]> {
  try {
    return (await (await ALL_PARTS[name]?.())?.measure()) ?? [];
  } catch (error) {
    console.error(error);
    process.exitCode = 1;
    const note = error instanceof Error ? error.message : String(error);
    return [{ name, measured: null, unit: '', note }];
  }
}

async function run(names: readonly string[]): Promise<void> {
  const measuredOn = machine();
  const figures: Figure[] = [];
  for (const name of names) {
    const started = performance.now();
    figures.push(...(await figuresOf(name)));
    console.error(`${name} took ${Math.round((performance.now() - started) / 1000)} s`);
  }
  const count = (verdict: string): number =>
    figures.filter((figure) => verdictOf(figure) === verdict).length;
  console.log(`\n${tableOf(figures)}\n\nMachine: ${measuredOn}`);
  console.log(
    `${count('met')} met, ${count('MISSED')} missed, ${count('NOT MEASURED')} not measured`,
  );
}

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !Object.hasOwn(ALL_PARTS, name));
if (unknown === undefined) {
  await run(asked.length > 0 ? asked : Object.keys(PARTS));
} else {
  console.error(
    `There is no part "${unknown}". The parts are: ${Object.keys(ALL_PARTS).join(', ')}.`,
  );
  process.exitCode = 2;
}
