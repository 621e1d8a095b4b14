import { z } from 'zod';
import { nothing, returns } from './define';

export const MQTT_PORTS = { plain: 1883, tls: 8883 } as const;

export const mqttSettingsSchema = z.object({
  enabled: z.boolean(),
  host: z.union([z.literal(''), z.hostname(), z.ipv6()], {
    error: 'Give the name or the IP address alone, without mqtt:// or a port',
  }),
  port: z.int().min(1).max(65_535),
  tls: z.boolean(),
  /** PEM. Empty: the authorities that Node trusts. */
  ca: z.string().max(100_000),
  /** The start of every topic. Each gateway needs its own. */
  topic: z
    .string()
    .max(200)
    .regex(
      /^(?!\$)[^/+#\p{C}]+(\/[^/+#\p{C}]+)*$/u,
      'Give words joined by /, with no + or #, and no $ at the start',
    ),
  /** The least time between two messages of one device's readings. 0: every poll. */
  everySeconds: z.number().min(0).max(3600),
});
export type MqttSettings = z.infer<typeof mqttSettingsSchema>;

export const credentialsSchema = z.object({
  username: z.string().min(1).max(256),
  password: z.string().max(4096),
});
export type Credentials = z.infer<typeof credentialsSchema>;

export interface MqttStatus {
  readonly state: 'off' | 'connecting' | 'connected' | 'away';
  /** While the broker is away: what happened and what to check. */
  readonly message?: string;
  /** Counts of messages, since publishing was last started. */
  readonly sent: number;
  readonly waiting: number;
  readonly dropped: number;
}

export const mqttCalls = {
  /** The credentials themselves never come back. */
  'mqtt.settings': returns<{ settings: MqttSettings; hasCredentials: boolean }>().call(
    'engineer',
    nothing,
  ),
  /** Credentials that are left out stay as they are, and `null` removes them. */
  'mqtt.save': returns<null>().call(
    'engineer',
    mqttSettingsSchema.extend({ credentials: credentialsSchema.nullish() }),
  ),
  'mqtt.status': returns<MqttStatus>().call('operator', nothing),
};
