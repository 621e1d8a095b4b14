import { z } from 'zod';
import type { Alarm } from '../alarms/alarm';
import { limitDraftSchema, limitIdSchema, type Limit } from '../alarms/limit';
import { nothing, returns } from './define';

export const HISTORY_PAGE = 100;

export interface AlarmPage {
  /** The latest first. */
  readonly alarms: readonly Alarm[];
  /** Give it as `before` for the next page. `null` on the last. */
  readonly older: number | null;
}

export const alarmCalls = {
  /** Those that are active or unacknowledged. */
  'alarms.list': returns<Alarm[]>().call('operator', nothing),
  /** By id, so that nobody acknowledges an alarm that came after they looked. */
  'alarms.acknowledge': returns<null>().call(
    'operator',
    z.object({ ids: z.array(z.string().max(64)).max(100_000) }),
  ),
  'alarms.history': returns<AlarmPage>().call(
    'operator',
    z.object({ search: z.string().max(200).default(''), before: z.int().optional() }),
  ),
  'alarms.limits': returns<readonly Limit[]>().call('operator', nothing),
  /** With an id, it takes the place of that limit. */
  'alarms.saveLimit': returns<Limit>().call(
    'engineer',
    limitDraftSchema.extend({ id: limitIdSchema.optional() }),
  ),
  'alarms.removeLimit': returns<null>().call('engineer', z.object({ id: limitIdSchema })),
};

export interface AlarmEvents {
  /** Each alarm as it was raised, cleared or acknowledged since the last event, oldest first. */
  'alarms.changed': readonly Alarm[];
  'alarms.limitsChanged': null;
}
