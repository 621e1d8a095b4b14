import type { Backup, Trigger } from '@shared/backups/backup';
import { wordAddress, type Parameter } from '@shared/devices/parameter';
import { isError, reportOf } from '@shared/errors';
import { layered, rawOf, type Sample } from '@shared/values/reading';
import { holdsIn } from '@shared/values/resolve';
import type { DeviceSession } from '../devices/session';
import type { Job } from '../jobs';
import { backupParameters, entriesOf } from './contents';

/** More than one frame holds, so the value that failed a frame is among this many. */
const MOST_TRIED_ALONE = 16;

/** Reads a whole device in the fewest frames, and goes on past what cannot be read. */
class Capture {
  readonly samples = new Map<string, Sample>();
  private lastAnswered: Parameter | undefined;
  private readonly parameters: readonly Parameter[];

  constructor(
    private readonly session: DeviceSession,
    private readonly job: Job,
  ) {
    this.parameters = backupParameters(session.view);
  }

  async run(): Promise<void> {
    const { view } = this.session;
    const plain = this.parameters.filter(({ window }) => !window);
    await this.readAll(
      view.model.wordMap ? plain.toSorted((a, b) => wordAddress(a) - wordAddress(b) || 0) : plain,
    );
    const windowed = this.parameters.filter(({ window }) => window);
    // The steps that the present number of patterns lacks are not asked for.
    for (const { key, writable } of windowed) {
      if (writable && holdsIn(writable.when, view, this.samples) === false)
        this.samples.set(key, { fault: 'not-fitted' });
    }
    await this.readAll(windowed);
  }

  private async readAll(parameters: readonly Parameter[]): Promise<void> {
    const open = (): Parameter[] => parameters.filter(({ key }) => !this.samples.has(key));
    while (open().length > 0 && (await this.failureOf(open()))) {
      for (const parameter of open().slice(0, MOST_TRIED_ALONE)) {
        const failure = await this.failureOf([parameter], 1);
        if (!failure) continue;
        const isGone = !isError(failure, 'refused') && (await this.isGone(failure));
        const unread = isGone
          ? this.parameters.filter(({ key }) => !this.samples.has(key))
          : [parameter];
        for (const { key } of unread)
          this.samples.set(key, { fault: 'no-reply', reason: reportOf(failure).message });
        break;
      }
    }
  }

  /** A device that has answered nothing gives no backup at all. */
  private async isGone(failure: unknown): Promise<boolean> {
    if (!this.lastAnswered) throw failure;
    return (await this.failureOf([this.lastAnswered])) !== undefined;
  }

  private async failureOf(parameters: readonly Parameter[], retries?: number): Promise<unknown> {
    const { session, job } = this;
    const onSample = (key: string, sample: Sample): void => {
      this.samples.set(key, sample);
      this.lastAnswered = session.view.find(key);
      job.progress?.({
        done: this.samples.size,
        total: this.parameters.length,
        label: `Reading ${session.device.name}`,
      });
    };
    try {
      await session.readRaw(parameters, {
        priority: 'user',
        signal: job.signal,
        retries,
        onSample,
      });
      return undefined;
    } catch (error) {
      if (!isError(error, 'refused', 'no-reply', 'bad-reply', 'port')) throw error;
      return error;
    }
  }
}

export async function capture(
  session: DeviceSession,
  trigger: Trigger,
  note: string,
  job: Job,
): Promise<Backup> {
  const { view, device } = session;
  const { name: identity } = await session.identify({ priority: 'user', signal: job.signal });
  const reading = new Capture(session, job);
  await reading.run();
  const firmware = rawOf(reading.samples.get(view.model.firmware ?? ''));
  return {
    model: device.model,
    identity,
    firmware: firmware === undefined ? null : String(firmware),
    time: new Date().toISOString(),
    trigger,
    note,
    deviceId: device.id,
    deviceName: device.name,
    port: device.port,
    link: device.link,
    decimals: device.decimals,
    timeUnit: device.timeUnit,
    parameters: entriesOf(view, layered(reading.samples, session.userSamples)),
  };
}
