import { atPrecisely, now, type Cancel } from '@main/bus/clock';

/** Bytes that are due to reach the master, delivered in order of time. */
export class Outbox {
  private readonly due: { readonly time: number; readonly bytes: Uint8Array }[] = [];
  private cancel: Cancel | undefined;

  constructor(private readonly deliver: (bytes: Uint8Array) => void) {}

  add(time: number, bytes: Uint8Array): void {
    const index = this.due.findLastIndex((item) => item.time <= time) + 1;
    this.due.splice(index, 0, { time, bytes });
    if (index === 0) this.arm();
  }

  clear(): void {
    this.due.length = 0;
    this.arm();
  }

  private arm(): void {
    this.cancel?.();
    const [next] = this.due;
    this.cancel = next && atPrecisely(next.time, () => this.flush());
  }

  private flush(): void {
    const time = now();
    for (let next = this.due[0]; next && next.time <= time; next = this.due[0]) {
      this.due.shift();
      this.deliver(next.bytes);
    }
    this.arm();
  }
}
