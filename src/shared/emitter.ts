export type Unsubscribe = () => void;

/** One typed event with any number of listeners. */
export class Emitter<T> {
  private readonly listeners = new Set<(value: T) => void>();

  on(listener: (value: T) => void): Unsubscribe {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  emit(value: T): void {
    for (const listener of this.listeners) listener(value);
  }

  get hasListeners(): boolean {
    return this.listeners.size > 0;
  }
}
