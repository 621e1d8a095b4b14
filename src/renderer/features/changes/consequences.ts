import type { ChangePlan } from '@shared/changes/plan';
import type { Consequence } from '@shared/devices/parameter';

const ORDER: readonly Consequence['severity'][] = ['danger', 'warning', 'info'];

/** What the ticked rows bring about, each sentence once, the gravest first. */
export function consequencesOf(plan: ChangePlan, ticked: ReadonlySet<string>): Consequence[] {
  const rows = plan.rows.filter(({ key }) => ticked.has(key));
  if (rows.length === 0) return [];
  const all = [...plan.consequences, ...rows.flatMap((row) => row.consequences)].toSorted(
    (a, b) => ORDER.indexOf(a.severity) - ORDER.indexOf(b.severity),
  );
  return all.filter(({ text }, index) => all.findIndex((other) => other.text === text) === index);
}
