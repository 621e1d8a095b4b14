import { z } from 'zod';

export const TIME_BASES = ['default', 'minutes', 'seconds'] as const;
export const TEMPERATURE_MODES = ['spike', 'profile'] as const;

// The schema checks the shape only. The unit's limits are checked by `problemsOf`, so that a
// book that breaks them still opens in the editor. Unknown keys are refused, because a misspelt
// "timeBase" would otherwise pass for the default.
const MOST_ITEMS = 256;
const list = <T extends z.ZodType>(item: T): z.ZodDefault<z.ZodArray<T>> =>
  z.array(item).max(MOST_ITEMS).default([]);
const byChannel = <T extends z.ZodType>(value: T): z.ZodRecord<z.ZodString, T> =>
  z.record(z.string().regex(/^(0|[1-9]\d{0,2})$/), value);

export const MOST_NAME_CHARACTERS = 200;
const nameSchema = z.string().max(MOST_NAME_CHARACTERS);
const anyCase = z.string().normalize('NFKC').trim().toLowerCase();

const temperatureSchema = z.strictObject({
  value: z.number().default(0),
  mode: anyCase.pipe(z.enum(TEMPERATURE_MODES)).default('spike'),
});

const segmentSchema = z.strictObject({
  id: z.number(),
  name: nameSchema.default(''),
  outputs: list(z.number()),
  inputs: list(z.number()),
  alarm: z.boolean().default(false),
  analog: byChannel(z.number()).default({}),
});

const temperatureSegmentSchema = z.strictObject({
  id: z.number(),
  zones: list(temperatureSchema.nullable()),
});

const cycleSchema = z.strictObject({
  segment: z.number().default(0),
  branch: z.number().default(0),
  time: z.number().default(0),
  timeBase: anyCase.pipe(z.enum(TIME_BASES)).default('default'),
  alarm: z.boolean().default(false),
  temperature: temperatureSchema.nullable().default(null),
});

const recipeSchema = z.strictObject({
  id: z.number(),
  name: nameSchema.default(''),
  cycles: list(cycleSchema),
});

export const bookSchema = z.strictObject({
  name: nameSchema.default(''),
  /** The user's own names. They never reach the unit. Analog channel n belongs to output n. */
  channels: z
    .strictObject({
      outputs: byChannel(nameSchema).default({}),
      inputs: byChannel(nameSchema).default({}),
      zones: byChannel(nameSchema).default({}),
    })
    .prefault({}),
  segments: list(segmentSchema),
  temperatureSegments: list(temperatureSegmentSchema),
  recipes: list(recipeSchema),
});

export type Book = z.output<typeof bookSchema>;
export type Segment = z.output<typeof segmentSchema>;
export type TemperatureSegment = z.output<typeof temperatureSegmentSchema>;
export type Temperature = z.output<typeof temperatureSchema>;
export type Cycle = z.output<typeof cycleSchema>;
export type Recipe = z.output<typeof recipeSchema>;
export type ChannelKind = keyof Book['channels'];

export const emptyBook = (): Book => bookSchema.parse({});
export const emptySegment = (id: number): Segment => segmentSchema.parse({ id });
export const emptyCycle = (): Cycle => cycleSchema.parse({});

export function byId<T extends { readonly id: number }>(
  items: readonly T[],
  id: number,
): T | undefined {
  return items.find((item) => item.id === id);
}

const CHANNEL_WORDS: Record<ChannelKind, string> = {
  outputs: 'Output',
  inputs: 'Input',
  zones: 'Zone',
};

/** "Output 5 (N2 purge)", or "Output 5". */
export function channelLabel(book: Book | null, kind: ChannelKind, channel: number): string {
  return labelled(`${CHANNEL_WORDS[kind]} ${channel}`, book?.channels[kind][channel]);
}

/** "Recipe 1 (DRY OX)", or "Recipe 1". */
export function labelled(what: string, name: string | undefined): string {
  return name ? `${what} (${name.replace(/\p{Cc}/gu, '?')})` : what;
}

export function temperatureText(temperature: Temperature | null | undefined): string {
  return temperature ? `${temperature.value} ${temperature.mode}` : 'none';
}

export function cycleTimeText({ time, timeBase }: Cycle): string {
  return `${time.toFixed(1)} ${timeBase === 'default' ? 'in the default time base' : timeBase}`;
}
