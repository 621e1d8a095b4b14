import type { Command } from 'commander';
import { isError, LoopdeskError } from '@shared/errors';
import { faultReading, readingText, type Readings } from '@shared/values/reading';
import { wholeNumber } from '../arguments';
import { withDevice, type DeviceContext } from '../context';
import { deviceOptions, type DeviceOptions } from '../device-options';
import { outputEnded, print, printJson, say, type JsonOption } from '../output';
import { forScripts, warnIfUnscaled } from '../readings';
import { pause, ticks } from '../ticks';

const DAY_MS = 86_400_000;
/** A missing port fails at once, and would otherwise be tried without a break. */
const PORT_RETRY_MS = 1000;

interface Options extends DeviceOptions {
  readonly interval: number;
  readonly count?: number;
  readonly record?: boolean;
}

export function define(command: Command): void {
  deviceOptions(command)
    .description('poll parameters, and print a line for each poll')
    .argument('<keys...>', 'as for read')
    .option('--interval <ms>', '0 is as fast as the line allows', wholeNumber(0, DAY_MS), 1000)
    .option('--count <n>', 'stop after this many polls', wholeNumber(1, 1e9))
    .option('--record', 'also keep the values in the history')
    .action((keys: string[], options: Options) =>
      withDevice(options, (context) =>
        options.record ? record(context, keys, options) : watch(context, keys, options),
      ),
    );
}

async function record(
  context: DeviceContext,
  keys: readonly string[],
  options: Options,
): Promise<void> {
  const { app, session } = context;
  const { recorder } = app.features.history;
  const device = { ...session.device, pollMs: options.interval };
  // A device of the site keeps the name that its history already has.
  device.name =
    app.services.site.site.devices.find(({ id }) => id === device.id)?.name ?? device.name;
  let told: readonly string[] = [];
  app.services.problems.changed.on((problems) => {
    for (const problem of problems) if (!told.includes(problem)) say(problem);
    told = problems;
  });
  await watch(context, keys, options, (time, readings) => {
    const byKey = Object.entries(readings).map(
      ([name, reading]) => [session.view.parameter(name).key, reading] as const,
    );
    recorder.record(device, time, Object.fromEntries(byKey));
  });
  if (!recorder.stop()) throw new LoopdeskError('storage', 'The last polls were not recorded.');
}

async function watch(
  { session, job }: DeviceContext,
  keys: readonly string[],
  options: Options,
  keep?: (time: number, readings: Readings) => void,
): Promise<void> {
  const signal = AbortSignal.any([job.signal, outputEnded]);
  const due = ticks(options.interval, signal);
  let lastGood: Readings | undefined;
  let failure: LoopdeskError | undefined;
  const report = (readings: Readings): void => {
    const time = Date.now();
    keep?.(time, readings);
    printPoll(new Date(time).toISOString(), readings, options);
  };

  for (let left = options.count ?? Infinity; left > 0; left -= 1) {
    if (failure?.kind === 'port') await pause(PORT_RETRY_MS, signal);
    if ((await due.next()).done) break;
    try {
      const readings = await session.read(keys, { priority: 'user', signal });
      if (failure) say('The device answers again.');
      if (!lastGood) warnIfUnscaled(readings);
      [lastGood, failure] = [readings, undefined];
      report(readings);
    } catch (error) {
      if (isError(error, 'cancelled')) break;
      if (!isPassing(error, lastGood !== undefined)) throw error;
      if (error.message !== failure?.message) say(error.message);
      failure = error;
      const gap = keys.map(
        (key) => [key, faultReading('no-reply', lastGood?.[key]?.unit)] as const,
      );
      report(Object.fromEntries(gap));
    }
  }
  if (failure && !lastGood) throw failure;
}

/** A lost reply always is. The rest means a mistake in the command, until a poll has worked. */
function isPassing(error: unknown, hasAnswered: boolean): error is LoopdeskError {
  if (isError(error, 'no-reply', 'bad-reply')) return true;
  return hasAnswered && isError(error, 'port', 'refused', 'wrong-device');
}

function printPoll(time: string, readings: Readings, { json }: JsonOption): void {
  if (json) return printJson({ time, values: forScripts(readings) });
  const cells = Object.entries(readings).map(([key, reading]) => `${key} ${readingText(reading)}`);
  print([time, ...cells].join('  '));
}
