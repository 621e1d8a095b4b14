/** Milliseconds on a clock that never steps. */
export function now(): number {
  return performance.now();
}

export type Cancel = () => void;

/** How late a plain timer usually fires. */
const TIMER_LATENESS_MS = 0.3;
/** About how long a sleeping thread takes to wake. What is left of it passes in the event loop. */
const WAKING_MS = 0.1;
/** With many busy ports, precision gives way so that the process stays responsive. */
const MOST_SHARE_BLOCKED = 0.2;
const MOST_SAVED_MS = 20;
const neverSignalled = new Int32Array(new SharedArrayBuffer(4));
const allowance = { ms: MOST_SAVED_MS, at: now() };

/** Sleeps the whole thread, without spinning, unless it has done too much of that lately. */
function block(ms: number): void {
  const time = now();
  const earned = Math.max(0, time - allowance.at) * MOST_SHARE_BLOCKED;
  allowance.ms = Math.min(MOST_SAVED_MS, allowance.ms + earned);
  allowance.at = time;
  if (ms <= 0 || ms > allowance.ms) return;
  allowance.ms -= ms;
  Atomics.wait(neverSignalled, 0, 0, ms);
}

/**
 * Calls back at `time`, never before it and never synchronously. Timers count whole milliseconds,
 * which would cost a tenth of a fast line. So a timer covers the whole ones, and the thread
 * sleeps through the remaining 1.3 ms at most.
 */
export function atPrecisely(time: number, callback: () => void): Cancel {
  let timer: NodeJS.Timeout | undefined;
  let immediate: NodeJS.Immediate | undefined;
  const wholeMs = (): number => Math.floor(time - now() - TIMER_LATENESS_MS);
  const finish = (): void => {
    if (wholeMs() < 1) block(time - now() - WAKING_MS);
    const left = time - now();
    if (left <= 0) callback();
    else if (left <= WAKING_MS) immediate = setImmediate(finish);
    else timer = setTimeout(finish, Math.max(1, wholeMs()));
  };
  const firstMs = wholeMs();
  if (firstMs >= 1) timer = setTimeout(finish, firstMs);
  else immediate = setImmediate(finish);
  return () => {
    clearTimeout(timer);
    clearImmediate(immediate);
  };
}

export function sleepUntil(time: number): Promise<void> {
  return new Promise((resolve) => void atPrecisely(time, resolve));
}

/**
 * Calls back once `time` has passed and the input that arrived meanwhile has been read, so that a
 * busy process does not mistake its own delay for a device's silence.
 */
export function afterDeadline(time: number, callback: () => void): Cancel {
  let immediate: NodeJS.Immediate | undefined;
  const timer = setTimeout(
    () => (immediate = setImmediate(callback)),
    Math.max(0, Math.ceil(time - now())),
  );
  return () => {
    clearTimeout(timer);
    clearImmediate(immediate);
  };
}

/** Settles as `work` does, or rejects with `error()` after `ms`. */
export function within<T>(ms: number, work: Promise<T>, error: () => Error): Promise<T> {
  return new Promise((resolve, reject) => {
    const cancel = afterDeadline(now() + ms, () => reject(error()));
    work.finally(cancel).then(resolve, reject);
  });
}
