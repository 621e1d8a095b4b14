import { FIRST_STEP, secondsOf, stepAfter, svBefore } from '@shared/programs/profile';
import type { Cursor, Motion } from '@shared/programs/profile';
import type { Pattern, Step } from '@shared/programs/program';

/** An endless pattern of steps with no time must not hold up the simulation. */
const MOST_STEPS_AT_ONCE = 1000;

/** One run of a pattern. The communication manuals leave the details open, so they are the usual ones. */
export class ProgramRun {
  cursor: Cursor = FIRST_STEP;
  /** Seconds into the step. */
  elapsed = 0;
  /** A level step does not count until the PV is within the soak band. */
  waiting = false;
  ended = false;
  private waited = 0;
  /** Where the first step starts, if that is the PV. */
  private origin: number | undefined;

  constructor(
    public pattern: Pattern,
    private readonly motion: Motion,
    pv: number,
  ) {
    if (pattern.start === 'pv2') this.origin = pv;
    // A PV start joins the first ramp where it passes the PV.
    const share = (pv - this.from) / this.slope;
    if (pattern.start === 'pv' && share > 0 && share <= 1)
      this.elapsed = share * secondsOf(this.step);
    this.beginWait();
  }

  get step(): Step {
    return this.pattern.steps[this.cursor.step - 1] ?? { sv: this.from, time: 0 };
  }

  /** How far the SV moves in this step. */
  get slope(): number {
    return secondsOf(this.step) === Infinity ? 0 : this.step.sv - this.from;
  }

  get sv(): number {
    const length = secondsOf(this.step);
    if (this.slope === 0 || this.elapsed >= length) return this.step.sv;
    return this.from + (this.slope * this.elapsed) / length;
  }

  advance(seconds: number, pv: number): void {
    let left = seconds;
    for (let steps = 0; steps < MOST_STEPS_AT_ONCE && !this.ended; steps += 1) {
      if (this.stillWaits(left, pv)) return;
      const rest = Math.max(secondsOf(this.step) - this.elapsed, 0);
      if (left < rest) return void (this.elapsed += left);
      left -= rest;
      this.skip();
    }
  }

  skip(): void {
    const next = stepAfter(this.pattern, this.cursor);
    if (!next) return void (this.ended = true);
    this.cursor = next;
    this.elapsed = 0;
    this.origin = undefined;
    this.beginWait();
  }

  private get from(): number {
    return this.origin ?? svBefore(this.pattern, this.cursor.step, this.motion);
  }

  private beginWait(): void {
    this.waiting = this.slope === 0 && (this.pattern.soakBand ?? 0) > 0;
    this.waited = 0;
  }

  private stillWaits(seconds: number, pv: number): boolean {
    const { soakBand = 0, soakTime = 0 } = this.pattern;
    const gaveUp = soakTime > 0 && this.waited >= soakTime;
    this.waiting &&= !gaveUp && Math.abs(pv - this.step.sv) > soakBand;
    this.waited += seconds;
    return this.waiting;
  }
}
