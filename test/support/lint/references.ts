import type { Model } from '@shared/devices/model';
import { isReadable, isWritable, resets, type Parameter } from '@shared/devices/parameter';
import { USER_DECIMALS, USER_TIME_UNIT, type Condition, type Rule } from '@shared/devices/rules';
import { inputsOf, rangeInputs, scaleInputs } from '@shared/values/resolve';

/** Everything that a rule can come to. */
export function outcomesOf<T>(rule: Rule<T> | undefined): T[] {
  if (rule === undefined || rule === null) return [];
  if (typeof rule !== 'object' || !('by' in rule)) return [rule];
  return [...Object.values(rule.cases), rule.otherwise, rule.unfitted].flatMap(outcomesOf);
}

class References {
  private readonly byKey: Map<string, Parameter>;

  constructor(private readonly model: Model) {
    this.byKey = new Map(model.parameters.map((parameter) => [parameter.key, parameter]));
  }

  *all(): Generator<string> {
    for (const parameter of this.model.parameters) yield* this.ofParameter(parameter);
    yield* this.ofCommands();
    yield* this.ofModel();
  }

  private *need(
    owner: string,
    access: 'read' | 'written',
    keys: readonly (string | undefined)[],
  ): Generator<string> {
    for (const key of keys) {
      if (key === undefined || key === USER_DECIMALS || key === USER_TIME_UNIT) continue;
      const target = this.byKey.get(key);
      if (!target) yield `${owner} refers to ${key}, which does not exist`;
      else if (!(access === 'read' ? isReadable : isWritable)(target)) {
        yield `${owner} refers to ${key}, which cannot be ${access}`;
      }
    }
  }

  private *conditions(owner: string, ...conditions: (Condition | undefined)[]): Generator<string> {
    for (const condition of conditions.flatMap((one) => one ?? [])) {
      yield* this.need(owner, 'read', [condition.key]);
      const target = this.byKey.get(condition.key);
      if (!target) continue;
      if ('bit' in condition) {
        if (target.kind !== 'flags' || !(condition.bit in target.bits)) {
          yield `${owner} tests bit ${condition.bit}, which ${target.key} does not have`;
        }
      } else if (target.kind === 'choice') {
        const codes = 'is' in condition ? condition.is : condition.isNot;
        for (const code of codes.filter((one) => !(one in target.choices))) {
          yield `${owner} tests code ${code}, which ${target.key} does not have`;
        }
      }
    }
  }

  private *ofParameter(parameter: Parameter): Generator<string> {
    const { key, writesTo, shownBy, writable } = parameter;
    const read = [
      ...scaleInputs(parameter),
      ...rangeInputs(parameter),
      ...inputsOf(writesTo),
      shownBy,
      parameter.faultFlags?.key,
    ];
    yield* this.need(key, 'read', [...new Set(read)]);
    yield* this.need(key, 'written', outcomesOf(writesTo));
    yield* this.conditions(key, writable?.when);
    for (const pattern of parameter.resets ?? []) {
      const one = { ...parameter, key: '', resets: [pattern] };
      if (!this.model.parameters.some((other) => resets(one, other.key))) {
        yield `${key} resets ${pattern}, which matches nothing`;
      }
    }
    if (this.scaleLeadsTo(key, parameter, new Set())) yield `the scale of ${key} depends on itself`;
  }

  private scaleLeadsTo(key: string, from: Parameter, seen: Set<string>): boolean {
    // A value that is printed with its decimal point brings its own scale.
    const decimals = from.kind === 'number' ? outcomesOf(from.decimals) : [];
    const printed = decimals.flatMap((one) =>
      typeof one === 'object' && 'printedIn' in one ? one.printedIn : [],
    );
    return scaleInputs(from).some((input) => {
      const next = this.byKey.get(input);
      if (!next || printed.includes(input) || seen.has(input)) return false;
      return input === key || this.scaleLeadsTo(key, next, seen.add(input));
    });
  }

  private *ofCommands(): Generator<string> {
    for (const { key, writes, expect } of this.model.commands) {
      yield* this.need(`the command ${key}`, 'written', [writes]);
      yield* this.conditions(`the command ${key}`, expect);
    }
  }

  private *ofModel(): Generator<string> {
    const { overview, identity, firmware, memory, writeMode, control = {} } = this.model;
    yield* this.need('the overview', 'read', [
      ...overview.values.map(({ key }) => key),
      ...(overview.details ?? []),
    ]);
    yield* this.conditions('a lamp', ...overview.lamps.map(({ when }) => when));
    yield* this.need('the identity', 'read', [
      ...('key' in identity ? [identity.key] : identity.answers),
      firmware,
    ]);
    yield* this.need('the memory', 'read', [memory.kind === 'mode' ? memory.key : undefined]);
    yield* this.need('the write mode', 'written', [writeMode?.key]);
    yield* this.conditions('the write mode', writeMode?.active, writeMode?.neededWhen);
    const terms = [
      control.output,
      control.p,
      control.i,
      control.d,
      control.outputLow,
      control.outputHigh,
    ];
    yield* this.need(
      'the control loop',
      'read',
      terms.flatMap((term) => [...outcomesOf(term), ...inputsOf(term)]),
    );
    yield* this.conditions('the control loop', control.stopped, control.manual, control.tuning);
  }
}

/** Every key, bit and code that a declaration mentions must exist, and allow what is asked of it. */
export function referenceProblems(model: Model): Generator<string> {
  return new References(model).all();
}
