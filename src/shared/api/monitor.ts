import { z } from 'zod';
import {
  MOST_RECORDS,
  TRAFFIC_KINDS,
  type BusStatistics,
  type TrafficRecord,
} from '../bus/traffic';
import { portPathSchema } from '../site/site';
import { returns, type Download } from './define';

export interface TrafficBatch {
  readonly records: readonly TrafficRecord[];
  /** The `from` of the next call. */
  readonly next: number;
  /** There may have been frames between `from` and these records that were not kept. */
  readonly missed: boolean;
}

export interface PortStatistics extends BusStatistics {
  /** By device id, the mean time between its latest polls. Only for those that answer. */
  readonly achievedMs: Readonly<Record<string, number>>;
}

const onPort = z.object({ path: portPathSchema });

const recordSchema = z.object({
  time: z.int().min(0).max(8e15),
  device: z.string().max(200).nullable(),
  kind: z.enum(TRAFFIC_KINDS),
  bytes: z.array(z.int().min(0).max(255)).max(10_000).readonly(),
  summary: z.string().max(2000),
  replyMs: z.number().optional(),
});

export const monitorCalls = {
  /** A port's frames are recorded only while this is called every few seconds. */
  'monitor.read': returns<TrafficBatch>().call(
    'operator',
    onPort.extend({ from: z.int().min(0).optional() }),
  ),
  'monitor.statistics': returns<PortStatistics>().call('operator', onPort),
  'monitor.resetCounts': returns<null>().call('engineer', onPort),
  /** The frames that a window shows, as CSV. */
  'monitor.save': returns<Download>().call(
    'operator',
    onPort.extend({ records: z.array(recordSchema).max(MOST_RECORDS) }),
  ),
};
