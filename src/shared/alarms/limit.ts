import { z } from 'zod';
import { keySchema } from '../api/define';
import type { Parameter } from '../devices/parameter';
import type { ModelView } from '../devices/view';
import { deviceIdSchema } from '../site/site';

export const LIMIT_KINDS = ['high', 'low', 'deviation'] as const;
export type LimitKind = (typeof LIMIT_KINDS)[number];

export const limitIdSchema = z.string().regex(/^[\w-]{1,64}$/);

/** The user's own alarm on a value, in engineering units. */
export const limitDraftSchema = z.object({
  deviceId: deviceIdSchema,
  key: keySchema,
  kind: z.enum(LIMIT_KINDS),
  value: z.number(),
  /** The unit that `value` was given in. */
  unit: z.string().max(20),
  /** How far back inside the limit the value must come before the alarm clears. */
  deadBand: z.number().min(0).default(0),
  /** How long the value must stay beyond the limit before the alarm is raised. */
  delaySeconds: z.number().min(0).max(86_400).default(0),
});
export type LimitDraft = z.infer<typeof limitDraftSchema>;

export const limitSchema = limitDraftSchema.extend({ id: limitIdSchema });
export type Limit = z.infer<typeof limitSchema>;

/** Reaching a value through a window takes a write, and watching never writes. */
export function canBeLimited(view: ModelView, { key, kind, window }: Parameter): boolean {
  return kind === 'number' && view.canRead(key) && !window;
}

/** The key of the setpoint that a value deviates from: `zone3.sv` for `zone3.pv`. */
export function setpointOf(view: ModelView, key: string): string | undefined {
  const setpoint = key.replace(/(^|\.)pv$/, '$1sv');
  return setpoint !== key && view.canRead(setpoint) ? setpoint : undefined;
}

/** As the Overview calls it, or else by its name. */
export function valueLabel(view: ModelView, key: string): string {
  const shown = view.model.overview.values.find((value) => value.key === key);
  return shown?.label ?? view.find(key)?.name ?? key;
}

/** "PV above 200 °C". */
export function limitText(view: ModelView, { key, kind, value, unit }: LimitDraft): string {
  const amount = `${value} ${unit}`.trim();
  const label = valueLabel(view, key);
  if (kind === 'deviation') return `${label} more than ${amount} from its setpoint`;
  return `${label} ${kind === 'high' ? 'above' : 'below'} ${amount}`;
}
