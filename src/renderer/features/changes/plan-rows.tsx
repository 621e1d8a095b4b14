import { ReadingValue } from '@renderer/ui/reading-value';
import type { ChangePlan, PlanRow } from '@shared/changes/plan';
import { memo, useCallback, type ReactNode } from 'react';
import classes from './changes.module.css';

interface RowProps {
  readonly row: PlanRow;
  readonly ticked: boolean;
  /** The only row, so its warnings above the table need no repeating. */
  readonly alone: boolean;
  readonly onTick: ((keys: readonly string[], on: boolean) => void) | undefined;
}

const Row = memo(function Row({ row, ticked, alone, onTick }: RowProps): ReactNode {
  return (
    <tr data-unticked={!ticked || undefined}>
      {onTick && (
        <td>
          <input
            type="checkbox"
            aria-label={`Write ${row.name}`}
            checked={ticked}
            onChange={() => onTick([row.key], !ticked)}
          />
        </td>
      )}
      <th scope="row">
        {row.name} <span className={classes.aside}>{row.location}</span>
        {row.ifReset && (
          <div className={classes.aside}>Right already; written only if a row above resets it.</div>
        )}
        {row.consequences
          .filter(({ severity }) => severity === 'info' || !alone)
          .map(({ severity, text }) => (
            <div
              key={text}
              className={classes.aside}
              data-tone={severity === 'info' ? undefined : severity}
            >
              {text}
            </div>
          ))}
      </th>
      <td>
        {row.from ? (
          <ReadingValue reading={row.from} />
        ) : (
          <span className={classes.aside}>Cannot be read</span>
        )}
      </td>
      <td className={classes.newValue}>
        <ReadingValue reading={row.to} />
      </td>
    </tr>
  );
});

interface PlanRowsProps {
  readonly plan: ChangePlan;
  readonly ticked: ReadonlySet<string>;
  readonly onTick: (planId: string, keys: readonly string[], on: boolean) => void;
}

export function PlanRows({ plan, ticked, onTick }: PlanRowsProps): ReactNode {
  const tick = useCallback(
    (keys: readonly string[], on: boolean) => onTick(plan.id, keys, on),
    [onTick, plan.id],
  );
  // Rows that start unticked (line settings, run state) are only ever ticked one by one.
  const usual = plan.rows.filter((row) => row.ticked).map(({ key }) => key);
  const allTicked = usual.length > 0 && usual.every((key) => ticked.has(key));
  return (
    <table className={classes.rows} aria-label={`Changes to ${plan.deviceName}`}>
      <thead>
        <tr>
          {plan.selectable && (
            <th className={classes.tick}>
              <input
                type="checkbox"
                aria-label="Write the suggested rows"
                checked={allTicked}
                ref={(box) => {
                  if (box) box.indeterminate = !allTicked && ticked.size > 0;
                }}
                disabled={usual.length === 0}
                onChange={() => tick(allTicked ? [...ticked] : usual, !allTicked)}
              />
            </th>
          )}
          <th>What</th>
          <th>Now</th>
          <th>New</th>
        </tr>
      </thead>
      <tbody>
        {plan.rows.map((row) => (
          <Row
            key={row.key}
            row={row}
            ticked={ticked.has(row.key)}
            alone={plan.rows.length === 1}
            onTick={plan.selectable ? tick : undefined}
          />
        ))}
      </tbody>
    </table>
  );
}
