import { call } from '@renderer/api/client';
import { startJob } from '@renderer/api/job';
import { useSite } from '@renderer/state/site';
import type { Progress } from '@shared/api/jobs';
import type { ChangePlan, ChangeResult } from '@shared/changes/plan';
import { reportOf, type ErrorReport } from '@shared/errors';
import { create } from 'zustand';

/** A device, among several, for which no plan could be made. */
export interface Unplanned {
  readonly deviceName: string;
  readonly error: ErrorReport;
}

type Planned = ChangePlan | Unplanned;
type Planner = (jobId: string) => Promise<ChangePlan | readonly Planned[]>;

/** The ticked keys of each plan, by its id. */
export type Ticks = Readonly<Record<string, ReadonlySet<string>>>;

export type Attempt = { readonly plan: ChangePlan } & (
  | { readonly result: ChangeResult }
  /** `unsure`: the answer was lost, so something may have been written. */
  | { readonly error: ErrorReport; readonly unsure: boolean }
);

export interface Review {
  readonly name: 'review';
  readonly plans: readonly ChangePlan[];
  readonly unplanned: readonly Unplanned[];
  confirm(ticks: Ticks): Promise<void>;
}

export type Stage = { dismiss(): void } & (
  | { readonly name: 'planning'; readonly progress: Progress | null }
  | { readonly name: 'failed'; readonly error: ErrorReport; retry(): void }
  | Review
  | {
      readonly name: 'applying';
      readonly plan: ChangePlan;
      readonly progress: Progress | null;
      cancel(): void;
    }
  | {
      readonly name: 'done';
      readonly attempts: readonly Attempt[];
      readonly unplanned: readonly Unplanned[];
    }
);

type Settle = (results: ChangeResult[]) => void;

export const useChange = create<{ readonly stage: Stage | null }>(() => ({ stage: null }));

const show = (stage: Stage | null): void => useChange.setState({ stage });
const isPlan = (item: Planned): item is ChangePlan => 'id' in item;
const CANCELLED: ErrorReport = { kind: 'cancelled', message: 'Cancelled before it began.' };

function discard(plans: readonly ChangePlan[]): void {
  // A plan that is never confirmed writes nothing, so a failure to drop it does no harm.
  for (const { id } of plans) call('changes.discard', { planId: id }).catch(() => undefined);
}

export function tickedAtFirst(plans: readonly ChangePlan[]): Ticks {
  const keysOf = ({ rows, selectable }: ChangePlan): Set<string> =>
    new Set(rows.filter(({ ticked }) => ticked || !selectable).map(({ key }) => key));
  return Object.fromEntries(plans.map((plan) => [plan.id, keysOf(plan)]));
}

async function apply(plans: readonly ChangePlan[], ticks: Ticks): Promise<Attempt[]> {
  const attempts: Attempt[] = [];
  let cancelled = false;
  for (const plan of plans) {
    if (cancelled) {
      discard([plan]);
      attempts.push({ plan, error: CANCELLED, unsure: false });
      continue;
    }
    const keys = plan.selectable ? [...(ticks[plan.id] ?? [])] : undefined;
    const cancel = (): void => {
      cancelled = true;
      job.cancel();
    };
    // Escape must not hide a write that is under way, nor cut it short by accident.
    const report = (progress: Progress | null): void =>
      show({ name: 'applying', plan, progress, cancel, dismiss: () => undefined });
    const job = startJob(
      (jobId) => call('changes.confirm', { planId: plan.id, keys, jobId }),
      report,
    );
    report(null);
    try {
      attempts.push({ plan, result: await job.result });
    } catch (thrown) {
      const error = reportOf(thrown);
      const unsure = error.kind === 'internal' || !useSite.getState().connected;
      attempts.push({ plan, error, unsure });
    }
  }
  return attempts;
}

function review(planned: readonly Planned[], settle: Settle): void {
  const plans = planned.filter(isPlan);
  const unplanned = planned.filter((item): item is Unplanned => !isPlan(item));
  const confirm = async (ticks: Ticks): Promise<void> => {
    if (useChange.getState().stage !== stage) return;
    const chosen = plans.filter(({ id }) => ticks[id]?.size);
    discard(plans.filter((plan) => !chosen.includes(plan)));
    const attempts = await apply(chosen, ticks);
    show({ name: 'done', attempts, unplanned, dismiss: () => show(null) });
    settle(attempts.flatMap((attempt) => ('result' in attempt ? [attempt.result] : [])));
  };
  const dismiss = (): void => {
    discard(plans);
    show(null);
    settle([]);
  };
  const stage: Stage = { name: 'review', plans, unplanned, confirm, dismiss };
  show(stage);
}

async function prepare(planner: Planner, settle: Settle): Promise<void> {
  let abandoned = false;
  const close = (): void => {
    show(null);
    settle([]);
  };
  const dismiss = (): void => {
    abandoned = true;
    job.cancel();
    close();
  };
  const report = (progress: Progress | null): void => {
    if (!abandoned) show({ name: 'planning', progress, dismiss });
  };
  const job = startJob(planner, report);
  report(null);
  try {
    const planned = [await job.result].flat();
    if (abandoned) discard(planned.filter(isPlan));
    else review(planned, settle);
  } catch (error) {
    const retry = (): void => void prepare(planner, settle);
    if (!abandoned) show({ name: 'failed', error: reportOf(error), retry, dismiss: close });
  }
}

/**
 * The one way from a screen to a write: makes the plans, shows them, applies those that the user
 * confirms and shows the outcome. Never rejects. Resolves once the writing has ended, to the
 * results there are; to none if the user backed out.
 */
export function confirmChange(planner: Planner): Promise<ChangeResult[]> {
  const { stage } = useChange.getState();
  if (stage?.name === 'applying') return Promise.resolve([]);
  stage?.dismiss();
  return new Promise((resolve) => void prepare(planner, resolve));
}

/** Plans for several devices, so that one that fails does not hold up the others. */
export function planEach(
  deviceIds: readonly string[],
  plan: (deviceId: string) => Promise<ChangePlan>,
): Promise<Planned[]> {
  const { devices } = useSite.getState().site;
  const planOne = (deviceId: string): Promise<Planned> =>
    plan(deviceId).catch((error: unknown) => ({
      deviceName: devices.find(({ id }) => id === deviceId)?.name ?? deviceId,
      error: reportOf(error),
    }));
  return Promise.all(deviceIds.map(planOne));
}

export function confirmCommand(
  deviceId: string,
  command: string,
  argument?: string,
): Promise<ChangeResult[]> {
  return confirmChange(() => call('changes.planCommand', { deviceId, command, argument }));
}

/** The STR confirmation. */
export function confirmStore(deviceIds: readonly string[]): Promise<ChangeResult[]> {
  return confirmChange(() =>
    planEach(deviceIds, (deviceId) => call('changes.planCommand', { deviceId, command: 'store' })),
  );
}
