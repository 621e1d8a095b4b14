import { Workbench } from '../../test/support/processes';

/** Runs `work` with a temporary folder, and ends the processes that it started. */
export async function withWorkbench<T>(work: (bench: Workbench) => Promise<T>): Promise<T> {
  const bench = new Workbench();
  try {
    return await work(bench);
  } finally {
    await bench.close();
  }
}
