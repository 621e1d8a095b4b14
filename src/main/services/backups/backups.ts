import type { Backup, BackupSummary } from '@shared/backups/backup';
import type { ChangePlan } from '@shared/changes/plan';
import { roleOf, type Consequence } from '@shared/devices/parameter';
import { LoopdeskError } from '@shared/errors';
import { stamp } from '@shared/values/iso-time';
import type { Proposal } from '../changes/proposal';
import type { DeviceSession } from '../devices/session';
import type { Job } from '../jobs';
import type { Services } from '../services';
import { capture } from './capture';
import { samplesOfBackup, unreadKeys } from './contents';
import { BackupLibrary } from './library';
import { checkModel, wantedOf } from './restore';

/** A stop must not wait for a backup, and a store or a recipe changes nothing that one holds. */
const UNPREPARED: readonly Proposal['kind'][] = ['command', 'store', 'recipe'];

const BACKS_UP_FIRST: Consequence = {
  severity: 'info',
  text: 'The backup of the day is taken first, so the write starts once every setting has been read.',
};

const MOVES_SELECTORS: Consequence = {
  severity: 'info',
  text: 'The backup of the day is taken first. To read the programs, it sets the pattern and step selectors, which are not stored and change no setting.',
};

/** Takes backups, by request and before changes, and plans their restore. */
export class Backups {
  readonly library: BackupLibrary;
  /** What planning a restore read. It becomes the backup from before that restore. */
  private readonly planned = new WeakMap<DeviceSession, Backup>();

  constructor(private readonly services: Services) {
    this.library = new BackupLibrary(services.dataFolder);
    services.changes.preparations.push((proposal, job) => this.takeBefore(proposal, job));
    services.changes.forewarnings.push((proposal) => this.forewarn(proposal));
    services.changes.applied.on(({ proposal }) => this.planned.delete(proposal.session));
  }

  async take(session: DeviceSession, note: string, job: Job = {}): Promise<BackupSummary> {
    return this.library.add(await capture(session, 'manual', note, job));
  }

  async planRestore(session: DeviceSession, backup: Backup, job: Job = {}): Promise<ChangePlan> {
    const { view, device } = session;
    checkModel(backup, view);
    const now = await capture(session, 'before-restore', '', job);
    const present = samplesOfBackup(now);
    const { wanted, leftOut } = wantedOf(backup, view, present);
    const [unread] = Object.entries(now.parameters).flatMap(([key, entry]) =>
      'unread' in entry ? [{ key, ...entry }] : [],
    );
    if (unread) {
      throw new LoopdeskError(
        'no-reply',
        `${view.parameter(unread.key).name} could not be read, so there is no telling what would change. ${unread.unread}`,
      );
    }
    this.planned.set(session, now);
    const verb = backup.deviceId === device.id ? 'Restore' : 'Copy';
    const title = `${verb} the settings of ${backup.deviceName} from ${stamp(backup.time)}`;
    return this.services.plans.plan(session, {
      kind: 'restore',
      title,
      wanted,
      leftOut,
      selectable: true,
      present,
      job,
    });
  }

  private forewarn(proposal: Proposal): Consequence[] {
    if (!this.needsDaily(proposal)) return [];
    const hasWindow = proposal.session.view.parameters.some(({ window }) => window);
    return [hasWindow ? MOVES_SELECTORS : BACKS_UP_FIRST];
  }

  private needsDaily({ kind, session, rows }: Proposal): boolean {
    if (kind === 'restore' || UNPREPARED.includes(kind)) return false;
    const setsNothing = rows.every(({ key }) =>
      ['action', 'run-state'].includes(roleOf(session.view.parameter(key))),
    );
    return !setsNothing && !this.hasOneFromToday(session.device.id);
  }

  private async takeBefore(proposal: Proposal, job: Job): Promise<string[]> {
    const { kind, session } = proposal;
    if (kind !== 'restore' && !this.needsDaily(proposal)) return [];
    const backup =
      kind === 'restore'
        ? (this.planned.get(session) ?? (await capture(session, 'before-restore', '', job)))
        : await capture(session, 'daily', '', job);
    this.library.add(backup);
    const unread = unreadKeys(backup).length;
    return unread > 0
      ? [`The backup taken first lacks ${unread} of the values, which could not be read.`]
      : [];
  }

  private hasOneFromToday(deviceId: string): boolean {
    const today = new Date().toDateString();
    return this.library
      .list(deviceId)
      .backups.some(
        ({ trigger, time }) =>
          ['daily', 'before-restore'].includes(trigger) && new Date(time).toDateString() === today,
      );
  }
}
