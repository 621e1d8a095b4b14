/** Milliseconds on a clock that never steps. */
export function now(): number {
  return performance.now();
}

export type Cancel = () => void;

/** How late a plain timer usually fires. */
const TIMER_LATENESS_MS = 0.3;
const neverSignalled = new Int32Array(new SharedArrayBuffer(4));

/**
 * Calls back at `time`, never before it and never synchronously. Timers count whole milliseconds,
 * which would cost a tenth of a fast line. So a timer covers the whole ones, and the thread
 * sleeps, without spinning, through the remaining 1.3 ms at most.
 */
export function atPrecisely(time: number, callback: () => void): Cancel {
  let cancel: Cancel;
  const arm = (): void => {
    const whole = Math.floor(time - now() - TIMER_LATENESS_MS);
    if (whole >= 1) {
      const timer = setTimeout(finish, whole);
      cancel = () => clearTimeout(timer);
    } else {
      const immediate = setImmediate(finish);
      cancel = () => clearImmediate(immediate);
    }
  };
  const finish = (): void => {
    const left = time - now();
    if (left > 0 && left < 1 + TIMER_LATENESS_MS) Atomics.wait(neverSignalled, 0, 0, left);
    if (now() >= time) callback();
    else arm();
  };
  arm();
  return () => cancel();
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
