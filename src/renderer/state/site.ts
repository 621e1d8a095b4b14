import { bridge, call, onEvent } from '@renderer/api/client';
import type { Snapshot } from '@shared/api/site';
import { modelById } from '@shared/devices/catalogue';
import { viewOf, type ModelView } from '@shared/devices/view';
import { reportOf, type ErrorReport } from '@shared/errors';
import type { SiteDevice, SitePort } from '@shared/site/site';
import type { DeviceStatus, UnstoredValue } from '@shared/site/status';
import { faultReading } from '@shared/values/reading';
import { create } from 'zustand';

type Statuses = Readonly<Record<string, DeviceStatus>>;

interface SiteState extends Omit<Snapshot, 'statuses'> {
  readonly statuses: Statuses;
  /** The first snapshot has arrived. */
  readonly loaded: boolean;
  readonly loadError: ErrorReport | null;
  /** Whether the main process is in reach. */
  readonly connected: boolean;
}

/** The window's copy of the site, kept up to date by `followSite`. */
export const useSite = create<SiteState>(() => ({
  version: '',
  dataFolder: '',
  site: { ports: [], devices: [] },
  statuses: {},
  unstored: {},
  problems: [],
  loaded: false,
  loadError: null,
  connected: true,
}));

function byDevice(statuses: readonly DeviceStatus[]): Statuses {
  return Object.fromEntries(statuses.map((status) => [status.deviceId, status]));
}

function asStale(status: DeviceStatus): DeviceStatus {
  const values = Object.entries(status.values).map(
    ([key, { unit }]) => [key, faultReading('stale', unit)] as const,
  );
  return { ...status, values: Object.fromEntries(values) };
}

export async function loadSnapshot(): Promise<void> {
  try {
    const snapshot = await call('app.snapshot', {});
    const statuses = byDevice(snapshot.statuses);
    useSite.setState({ ...snapshot, statuses, loaded: true, loadError: null, connected: true });
  } catch (error) {
    useSite.setState({ loadError: reportOf(error) });
  }
}

export function followSite(): Promise<void> {
  const set = useSite.setState;
  onEvent('site.changed', (site) => set({ site }));
  onEvent('app.problems', (problems) => set({ problems }));
  onEvent('devices.polled', (polls) =>
    set(({ statuses }) => ({ statuses: { ...statuses, ...byDevice(polls) } })),
  );
  onEvent('devices.unstored', ({ deviceId, values }) =>
    set(({ unstored }) => ({ unstored: { ...unstored, [deviceId]: values } })),
  );
  bridge().onConnection((connected) => {
    if (connected) return void loadSnapshot();
    set(({ statuses }) => ({
      connected,
      statuses: byDevice(Object.values(statuses).map(asStale)),
    }));
  });
  return loadSnapshot();
}

export function useDevices(): readonly SiteDevice[] {
  return useSite((state) => state.site.devices);
}

/** The latest poll. Its values are all stale while the main process is out of reach. */
export function useStatus(deviceId: string): DeviceStatus | undefined {
  return useSite((state) => state.statuses[deviceId]);
}

const NONE: readonly UnstoredValue[] = [];

export function useUnstored(deviceId: string): readonly UnstoredValue[] {
  return useSite((state) => state.unstored[deviceId] ?? NONE);
}

export function viewOfDevice({ model, link }: Pick<SiteDevice, 'model' | 'link'>): ModelView {
  return viewOf(modelById(model), link.protocol);
}

export function portLabel(port: SitePort): string {
  return port.name ?? port.path;
}
