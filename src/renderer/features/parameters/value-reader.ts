import type { ParameterValue } from '@shared/api/changes';
import { reportOf, type ErrorReport } from '@shared/errors';
import { createStore } from 'zustand';

type Values = Readonly<Record<string, ParameterValue>>;

interface ReaderState {
  readonly values: Values;
  readonly error: ErrorReport | null;
  readonly reading: boolean;
}

/**
 * Reads the parameters that are in view, one request at a time, so that scrolling past 700 rows
 * does not queue them all on a slow line.
 */
export class ValueReader {
  readonly store = createStore<ReaderState>(() => ({ values: {}, error: null, reading: false }));
  private visible: readonly string[] = [];
  private asked = new Set<string>();
  private running = false;

  constructor(private readonly read: (keys: string[]) => Promise<Values>) {}

  readonly show = (keys: readonly string[]): void => {
    this.visible = keys;
    void this.pump();
  };

  /** Forgets every value, also those on their way, and reads again if it is `running`. */
  restart(running = this.running): void {
    this.running = running;
    this.asked = new Set();
    this.store.setState({ values: {}, error: null });
    void this.pump();
  }

  /** Reads these again when they are in view. Their last values stay meanwhile. */
  renew(keys: readonly string[]): void {
    for (const key of keys) this.asked.delete(key);
    void this.pump();
  }

  private async pump(): Promise<void> {
    const { asked, store } = this;
    const keys = this.visible.filter((key) => !asked.has(key));
    if (!this.running || store.getState().reading || keys.length === 0) return;
    for (const key of keys) asked.add(key);
    store.setState({ reading: true });
    try {
      const read = await this.read(keys);
      if (asked === this.asked)
        store.setState(({ values }) => ({ values: { ...values, ...read } }));
    } catch (error) {
      const others = Object.entries(store.getState().values).filter(([key]) => !keys.includes(key));
      if (asked === this.asked)
        store.setState({ values: Object.fromEntries(others), error: reportOf(error) });
    }
    store.setState({ reading: false });
    await this.pump();
  }
}
