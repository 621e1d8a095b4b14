/** A value as the device holds it: whole counts or a code, or text. */
export type Raw = number | string;

/** Picks a case by the raw value of another parameter. */
export interface Switch<T> {
  readonly by: string;
  readonly cases: Readonly<Record<Raw, Rule<T>>>;
  /** Without it, an unlisted value leaves the fact unknown. */
  readonly otherwise?: Rule<T>;
  /** The fact on a device that does not have that parameter. Without it, it is unknown. */
  readonly unfitted?: Rule<T>;
}

/** A fact that is fixed, or follows other parameters. `null` is "not known". */
export type Rule<T> = T | null | Switch<T>;

/** The raw value of another parameter, plus an offset. */
export interface Reference {
  readonly of: string;
  readonly plus?: number;
}

/** The decimals that the device printed in its reply for a parameter (the SD20 sends "12.30"). */
export interface PrintedDecimals {
  readonly printedIn: string;
}

export type NumberRule = Rule<number | Reference | PrintedDecimals>;

/** Stand-in keys for what the user sets on the device's page because it cannot be read. */
export const USER_DECIMALS = 'user.decimals';
/** Holds `h:mm` or `m:ss`. */
export const USER_TIME_UNIT = 'user.timeUnit';

export type Condition =
  | { readonly key: string; readonly is: readonly Raw[] }
  | { readonly key: string; readonly isNot: readonly Raw[] }
  /** For flags with `radix: 10`, `bit` is the digit, counted from the right. */
  | { readonly key: string; readonly bit: number; readonly set: boolean };
