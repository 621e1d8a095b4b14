import type { Command } from 'commander';
import { isError, type LoopdeskError } from '@shared/errors';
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
}

export function define(command: Command): void {
  deviceOptions(command)
    .description('poll parameters, and print a line for each poll')
    .argument('<keys...>', 'as for read')
    .option('--interval <ms>', '0 is as fast as the line allows', wholeNumber(0, DAY_MS), 1000)
    .option('--count <n>', 'stop after this many polls', wholeNumber(1, 1e9))
    .action((keys: string[], options: Options) =>
      withDevice(options, (context) => watch(context, keys, options)),
    );
}

async function watch(
  { session, job }: DeviceContext,
  keys: readonly string[],
  options: Options,
): Promise<void> {
  const signal = AbortSignal.any([job.signal, outputEnded]);
  const due = ticks(options.interval, signal);
  let lastGood: Readings | undefined;
  let failure: LoopdeskError | undefined;

  for (let left = options.count ?? Infinity; left > 0; left -= 1) {
    if (failure?.kind === 'port') await pause(PORT_RETRY_MS, signal);
    if ((await due.next()).done) break;
    try {
      const readings = await session.read(keys, { priority: 'user', signal });
      if (failure) say('The device answers again.');
      if (!lastGood) warnIfUnscaled(readings);
      [lastGood, failure] = [readings, undefined];
      printPoll(readings, options);
    } catch (error) {
      if (isError(error, 'cancelled')) break;
      if (!isPassing(error, lastGood !== undefined)) throw error;
      if (error.message !== failure?.message) say(error.message);
      failure = error;
      const gap = keys.map(
        (key) => [key, faultReading('no-reply', lastGood?.[key]?.unit)] as const,
      );
      printPoll(Object.fromEntries(gap), options);
    }
  }
  if (failure && !lastGood) throw failure;
}

/** A lost reply always is. The rest means a mistake in the command, until a poll has worked. */
function isPassing(error: unknown, hasAnswered: boolean): error is LoopdeskError {
  if (isError(error, 'no-reply', 'bad-reply')) return true;
  return hasAnswered && isError(error, 'port', 'refused', 'wrong-device');
}

function printPoll(readings: Readings, { json }: JsonOption): void {
  const time = new Date().toISOString();
  if (json) return printJson({ time, values: forScripts(readings) });
  const cells = Object.entries(readings).map(([key, reading]) => `${key} ${readingText(reading)}`);
  print([time, ...cells].join('  '));
}
