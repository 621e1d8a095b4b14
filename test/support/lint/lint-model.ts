import type { Model, Overview } from '@shared/devices/model';
import { protocolsOf, viewOf, type ModelView } from '@shared/devices/view';
import { placeProblems } from './places';
import { referenceProblems } from './references';
import { valueProblems } from './values';

const KEY = /^[a-z][a-zA-Z\d]*(\.[a-z][a-zA-Z\d]*)*$/;

const NEEDED_KEYS: Record<Overview['kind'], string[]> = {
  controller: ['pv', 'sv'],
  servo: ['pv', 'sv'],
  regulator: ['pv', 'sv'],
  indicator: ['pv'],
  tymkon: [],
  timers: [],
};

/** Users may type a key in any letter case. */
function repeated(keys: string[]): string[] {
  const seen = new Set<string>();
  return keys.filter((key) => seen.size === seen.add(key.toLowerCase()).size);
}

function* keyProblems({ parameters, commands, memory }: Model): Generator<string> {
  const keys = parameters.map(({ key }) => key);
  for (const key of repeated(keys)) yield `the key ${key} is used twice`;
  for (const key of keys.filter((one) => !KEY.test(one)))
    yield `the key ${key} is not camelCase parts joined by dots`;
  for (const key of repeated(commands.map((command) => command.key)))
    yield `the command ${key} is declared twice`;
  if (memory.kind === 'store' && !commands.some(({ key }) => key === 'store'))
    yield 'there is no store command';
}

function* protocolProblems(view: ModelView): Generator<string> {
  const { factory, addresses, bauds, formats, bccs, framings } = view.support;
  const offered =
    factory.address >= addresses.min &&
    factory.address <= addresses.max &&
    bauds.includes(factory.baud) &&
    formats.includes(factory.format) &&
    (!factory.bcc || bccs?.includes(factory.bcc)) &&
    (!factory.framing || framings?.includes(factory.framing));
  if (!offered) yield 'the factory settings are not among those offered';
  for (const key of NEEDED_KEYS[view.model.overview.kind])
    if (!view.canRead(key)) yield `${key} is missing`;
  yield* placeProblems(view);
  yield* valueProblems(view);
}

/** The mistakes in a declaration, each as a sentence. */
export function lintModel(model: Model): string[] {
  const perProtocol = protocolsOf(model).flatMap((protocol) =>
    [...protocolProblems(viewOf(model, protocol))].map((problem) => `over ${protocol}, ${problem}`),
  );
  return [...new Set([...keyProblems(model), ...referenceProblems(model), ...perProtocol])];
}
