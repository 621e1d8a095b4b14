import { clockTime } from '@renderer/ui/words';
import type { ReactNode } from 'react';
import { CartesianGrid, Line, LineChart, Tooltip, XAxis, YAxis } from 'recharts';
import type { TrendPoint } from './live-points';

export interface Pen {
  readonly key: string;
  readonly label: string;
  readonly unit: string;
  readonly colour: string;
  /** So that pens differ by more than colour. */
  readonly dashes: string | undefined;
  readonly stepped: boolean;
}

interface TrendChartProps {
  readonly pens: readonly Pen[];
  readonly points: readonly TrendPoint[];
  readonly from: number;
  readonly to: number;
}

const TICK = { fill: 'var(--ld-muted)', fontSize: 12 };
const DIVISIONS = 4;

function roundTimes(from: number, to: number): number[] {
  const step = (to - from) / DIVISIONS;
  return Array.from({ length: DIVISIONS }, (_, index) => (Math.ceil(from / step) + index) * step);
}

export function TrendChart({ pens, points, from, to }: TrendChartProps): ReactNode {
  const units = [...new Set(pens.map(({ unit }) => unit))];
  return (
    <LineChart
      responsive
      data={points}
      title="Trend"
      style={{ flex: 1, minHeight: 0 }}
      margin={{ top: 28, right: 8, left: 8 }}
    >
      <CartesianGrid stroke="var(--ld-border)" yAxisId={`in ${units[0]}`} />
      <XAxis
        dataKey="time"
        type="number"
        domain={[from, to]}
        ticks={roundTimes(from, to)}
        allowDataOverflow
        tickFormatter={clockTime}
        tick={TICK}
      />
      {units.map((unit, index) => (
        <YAxis
          key={unit}
          yAxisId={`in ${unit}`}
          orientation={index === 0 ? 'left' : 'right'}
          domain={unit === '%' ? [0, 100] : ['auto', 'auto']}
          padding={{ top: 8, bottom: 8 }}
          tick={TICK}
          label={{ value: unit, position: 'top', offset: 12, ...TICK }}
        />
      ))}
      <Tooltip
        isAnimationActive={false}
        labelFormatter={(time) => clockTime(Number(time))}
        contentStyle={{ background: 'var(--ld-surface)', borderColor: 'var(--ld-border)' }}
      />
      {pens.map(({ key, label, unit, colour, dashes, stepped }) => (
        <Line
          key={key}
          name={label}
          unit={` ${unit}`}
          yAxisId={`in ${unit}`}
          dataKey={(point: TrendPoint) => point.values[key] ?? null}
          type={stepped ? 'stepAfter' : 'linear'}
          stroke={colour}
          strokeDasharray={dashes}
          strokeWidth={2}
          dot={false}
          isAnimationActive={false}
        />
      ))}
    </LineChart>
  );
}
