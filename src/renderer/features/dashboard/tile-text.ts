import { timerKey } from '@shared/devices/tantime/timers';
import { STATE } from '@shared/devices/tymkon/facts';
import type { ModelView } from '@shared/devices/view';
import { programProgress, progressText } from '@shared/programs/progress';
import type { Readings } from '@shared/values/reading';
import { holdsInReadings } from '@shared/values/resolve';
import { formatDuration } from '@shared/values/time';

const AGE_UNITS = [
  ['d', 86_400],
  ['h', 3600],
  ['min', 60],
] as const;

export function ageText(ms: number): string {
  const seconds = Math.floor(ms / 1000);
  const [unit, size] = AGE_UNITS.find(([, length]) => seconds >= 2 * length) ?? ['s', 1];
  return `${Math.floor(seconds / size)} ${unit} old`;
}

export function isTimerRunning(readings: Readings, timer: number): boolean {
  return readings[timerKey(timer, 'running')]?.value === 1;
}

function sequenceText({ state, recipe, cycle, timeLeft }: Readings): string {
  if (state?.quality !== 'good') return '';
  if (state.value === STATE.idle) return state.text;
  const left =
    typeof timeLeft?.value === 'number' ? `, ${formatDuration(timeLeft.value)} left` : '';
  return `${state.text}: recipe ${recipe?.text}, cycle ${cycle?.text}${left}`;
}

/** What a device is doing: its program or recipe, and the lamps that ask for notice. */
export function activityText(view: ModelView, readings: Readings): string {
  const { kind, lamps, values } = view.model.overview;
  const progress = programProgress(view, readings);
  const running = values.filter((_, timer) => isTimerRunning(readings, timer)).length;
  const notices = lamps.filter(
    ({ tone, when }) => tone === 'notice' && holdsInReadings(when, view, readings),
  );
  const parts = [
    kind === 'tymkon' && sequenceText(readings),
    running > 0 && `${running} of ${values.length} running`,
    progress && progressText(progress),
    ...notices.map(({ label }) => label),
  ];
  return parts.filter(Boolean).join(' · ');
}
