import { call } from '@renderer/api/client';
import { useJob, type JobControl } from '@renderer/api/use-job';
import type { DeviceProps } from '@renderer/shell/screen-types';
import { useStatus } from '@renderer/state/site';
import type { Program } from '@shared/programs/program';
import { programProgress } from '@shared/programs/progress';
import type { Samples } from '@shared/values/reading';
import { useCallback, useEffect, useState } from 'react';

export interface Held {
  readonly program: Program;
  readonly samples: Samples;
}

export interface HeldControl {
  /** As last read. */
  readonly held: Held | undefined;
  readonly reading: JobControl;
  read(): Promise<Held | undefined>;
}

/** Reads again when the device comes back and when a run starts or ends: the panel may have been used. */
export function useHeld({ device, view }: DeviceProps): HeldControl {
  const [held, setHeld] = useState<Held>();
  const reading = useJob();
  const { run, cancel } = reading;
  const status = useStatus(device.id);
  const isOnline = status?.state === 'online';
  const isRunning = programProgress(view, status?.values ?? {}) !== null;
  const deviceId = device.id;
  const read = useCallback(async () => {
    cancel();
    const answer = await run((jobId) => call('programs.read', { deviceId, jobId }));
    if (!answer) return undefined;
    const next = { program: answer.program, samples: new Map(Object.entries(answer.samples)) };
    setHeld(next);
    return next;
  }, [deviceId, run, cancel]);
  // The device's settings hold the decimals and the time unit of some models.
  const settings = JSON.stringify(device);
  useEffect(() => {
    if (!isOnline) return undefined;
    const timer = setTimeout(() => void read());
    return () => {
      clearTimeout(timer);
      cancel();
    };
  }, [isOnline, isRunning, settings, read, cancel]);
  return { held, reading, read };
}
