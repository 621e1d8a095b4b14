import type { ChangePlan } from '@shared/changes/plan';
import type { Consequence } from '@shared/devices/parameter';

const ORDER: readonly Consequence['severity'][] = ['danger', 'warning', 'info'];

/**
 * What the plan and its ticked rows bring about, each sentence once, the gravest first. A row's
 * mere information stays in its row, where a hundred of them do not bury a warning.
 */
export function consequencesOf(plan: ChangePlan, ticked: ReadonlySet<string>): Consequence[] {
  const rows = plan.rows.filter(({ key }) => ticked.has(key));
  if (rows.length === 0) return [];
  const ofRows = rows
    .flatMap((row) => row.consequences)
    .filter(({ severity }) => severity !== 'info' || plan.kind === 'store');
  const all = [...plan.consequences, ...ofRows].toSorted(
    (a, b) => ORDER.indexOf(a.severity) - ORDER.indexOf(b.severity),
  );
  return all.filter(({ text }, index) => all.findIndex((other) => other.text === text) === index);
}

/** Each dangerous consequence once. Among several plans, it names the devices that it applies to. */
export function dangersOf(
  plans: readonly ChangePlan[],
  tickedIn: (plan: ChangePlan) => ReadonlySet<string>,
): string[] {
  const found = plans.flatMap((plan) =>
    consequencesOf(plan, tickedIn(plan))
      .filter(({ severity }) => severity === 'danger')
      .map(({ text }) => ({ text, device: plan.deviceName })),
  );
  return [...Map.groupBy(found, ({ text }) => text)].map(([text, where]) =>
    plans.length > 1 ? `${where.map(({ device }) => device).join(', ')}: ${text}` : text,
  );
}
