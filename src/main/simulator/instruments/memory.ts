import { isWritable, resets, roleOf, type Parameter } from '@shared/devices/parameter';
import type { Condition, Raw } from '@shared/devices/rules';
import type { ModelView } from '@shared/devices/view';
import { formatOf } from '@shared/values/format';
import { layered, type Sample, type Samples } from '@shared/values/reading';
import { rangeInputs } from '@shared/values/resolve';
import { nearestValid, satisfying } from './valid-values';

/** Limits bound each other, so one pass may not be enough; a contradiction must not loop. */
const MOST_PASSES = 4;

/** One copy of all of a device's values: its RAM, or its EEPROM. */
export class Image implements Samples {
  private readonly raws = new Map<string, Raw>();
  private readonly samples: Samples;

  constructor(
    private readonly layout: Layout,
    source?: Image,
  ) {
    this.samples = layered(this, layout.userScale);
    if (source) this.load(source);
  }

  get(key: string): Sample | undefined {
    const raw = this.raws.get(key);
    return raw === undefined ? undefined : { raw };
  }

  raw(key: string): Raw | undefined {
    return this.raws.get(key);
  }

  put(key: string, raw: Raw): void {
    this.raws.set(key, raw);
  }

  /** As `put`, and in the read-only values that show this one. */
  putAndShow(parameter: Parameter, raw: Raw): void {
    for (const key of [parameter.key, ...this.layout.showing(parameter)]) this.put(key, raw);
  }

  load(source: Image, wanted: (key: string) => boolean = () => true): void {
    for (const [key, raw] of source.raws) if (wanted(key)) this.raws.set(key, raw);
  }

  bringAbout(condition: Condition): void {
    const parameter = this.layout.parameters.get(condition.key);
    if (!parameter) return;
    this.put(parameter.key, satisfying(condition, parameter, this.raw(parameter.key) ?? 0));
  }

  /** Takes a written value, with what it shows in, what it resets and what it bounds. */
  change(parameter: Parameter, raw: Raw): void {
    const unchanged = this.raw(parameter.key) === raw;
    this.putAndShow(parameter, raw);
    if (unchanged && parameter.access !== 'w') return;
    const reset = this.layout.resetBy(parameter);
    for (const other of reset) this.put(other.key, this.layout.startOf(other));
    const bounded = [parameter, ...reset].flatMap(({ key }) => this.layout.boundedBy(key));
    this.pullIntoRange([...reset, ...bounded].filter(({ key }) => key !== parameter.key));
  }

  pullIntoRange(parameters: readonly Parameter[]): void {
    let pending = new Set(parameters);
    for (let pass = 0; pass < MOST_PASSES && pending.size > 0; pass++) {
      const moved = [...pending].filter((parameter) => this.pull(parameter));
      pending = new Set(moved.flatMap(({ key }) => this.layout.boundedBy(key)));
    }
  }

  private pull(parameter: Parameter): boolean {
    const raw = this.raw(parameter.key) ?? 0;
    const valid = nearestValid(formatOf(this.layout.view, parameter, this.samples), raw);
    this.put(parameter.key, valid);
    return valid !== raw;
  }
}

/** Which values a device holds, where they start, and how they depend on each other. */
export class Layout {
  /** Also those that the protocol in use does not reach: the device has them all the same. */
  readonly parameters: ReadonlyMap<string, Parameter>;
  private readonly redirected: readonly Parameter[];
  private readonly dependants = new Map<string, Parameter[]>();

  constructor(
    readonly view: ModelView,
    readonly userScale: Samples,
  ) {
    const all = view.model.parameters.map((parameter) => view.find(parameter.key) ?? parameter);
    this.parameters = new Map(all.map((parameter) => [parameter.key, parameter]));
    this.redirected = all.filter(({ writesTo }) => writesTo !== undefined);
    for (const parameter of all.filter(isWritable)) {
      for (const key of rangeInputs(parameter)) {
        const known = this.dependants.get(key);
        if (known) known.push(parameter);
        else this.dependants.set(key, [parameter]);
      }
    }
  }

  startOf(parameter: Parameter): Raw {
    return parameter.initial ?? (parameter.kind === 'text' ? '' : 0);
  }

  showing({ key, shownBy }: Parameter): string[] {
    const keys = this.redirected.filter(({ writesTo }) => writesTo === key).map((one) => one.key);
    return shownBy ? [shownBy, ...keys] : keys;
  }

  boundedBy(key: string): readonly Parameter[] {
    return this.dependants.get(key) ?? [];
  }

  resetBy(parameter: Parameter): Parameter[] {
    if (!parameter.resets) return [];
    return [...this.parameters.values()].filter(
      (other) => resets(parameter, other.key) && roleOf(other) !== 'live',
    );
  }

  /** A new device: the given values, then the declared ones, then any that are valid. */
  firstImage(given: Readonly<Record<string, Raw>>): Image {
    const image = new Image(this);
    const all = [...this.parameters.values()];
    for (const parameter of all) {
      image.put(parameter.key, given[parameter.key] ?? this.startOf(parameter));
    }
    image.pullIntoRange(
      all.filter(({ key, initial }) => initial === undefined && given[key] === undefined),
    );
    return image;
  }
}
