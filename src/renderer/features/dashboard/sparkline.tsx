import { tracePoints, type TimeRange, type Trace } from '@shared/history/trend';
import { memo, type ReactNode } from 'react';
import classes from './dashboard.module.css';

/** So that the flicker of a last digit does not look like a swing. */
const LEAST_COUNTS = 20;

/** Stretched over the width, fewer columns than this would show their spread as jumps. */
const FEW_COLUMNS = 24;

function withoutSpread(trace: Trace): Trace {
  const middles = trace.lows.map((low, index) => (low + (trace.highs[index] ?? low)) / 2);
  return { ...trace, lows: middles, highs: middles };
}

/** A young line takes the whole width, and is not a speck at the end of an empty one. */
function pathOf(trace: Trace, range: TimeRange): string {
  const from = Math.max(range.from, trace.times[0] ?? 0);
  const { min, max } = trace.statistics;
  const height = Math.max(max - min, LEAST_COUNTS / 10 ** trace.decimals);
  let lifted = true;
  const drawn = trace.times.length < FEW_COLUMNS ? withoutSpread(trace) : trace;
  const steps = tracePoints(drawn).map(({ time, value }) => {
    const starts = lifted;
    lifted = value === null;
    if (value === null) return '';
    const x = (100 * (time - from)) / Math.max(range.to - from, 1);
    const y = 50 - (100 * (value - (min + max) / 2)) / height;
    const place = `${x.toFixed(1)} ${y.toFixed(1)}`;
    // The line of no length shows a lone sample as a dot.
    return starts ? `M${place}h0` : `L${place}`;
  });
  return steps.join('');
}

export interface SparklineProps {
  readonly trace: Trace | undefined;
  readonly range: TimeRange | undefined;
}

export const Sparkline = memo(function Sparkline({ trace, range }: SparklineProps): ReactNode {
  if (!trace || !range) return <div className={classes.sparkline} />;
  const { min, max } = trace.statistics;
  const words = `Last ten minutes: ${min.toFixed(trace.decimals)} to ${max.toFixed(trace.decimals)} ${trace.unit}`;
  return (
    <svg
      className={classes.sparkline}
      viewBox="0 0 100 100"
      preserveAspectRatio="none"
      role="img"
      aria-label={words}
    >
      <title>{words}</title>
      <path d={pathOf(trace, range)} />
    </svg>
  );
});
