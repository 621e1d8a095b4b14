import type { Bus, Exchange, Turn } from '@main/bus/exchange';
import { deviceLabel } from '@shared/bus/traffic';
import type { Link } from '@shared/devices/line';
import { replyTimeoutMs, silenceMs } from '@shared/devices/link';
import type { Parameter } from '@shared/devices/parameter';
import type { Raw } from '@shared/devices/rules';
import type { ModelView } from '@shared/devices/view';
import type { Sample } from '@shared/values/reading';

export interface DriverContext {
  readonly view: ModelView;
  readonly link: Link;
  readonly bus: Bus;
}

export interface CallOptions extends Turn {
  /** Replaces the usual number of retries, for probing a device that may not be there. */
  readonly retries?: number;
}

export interface ReadOptions extends CallOptions {
  /** Hears each sample as it arrives, so that a read that fails halfway loses nothing. */
  readonly onSample?: (key: string, sample: Sample) => void;
}

export interface WriteOptions extends CallOptions {
  /** The value's decimals, for protocols that print a decimal point. */
  readonly decimals?: number;
}

export interface RawWrite {
  readonly parameter: Parameter;
  readonly raw: Raw;
}

/** Writes that take fewer frames together than one by one. They must be safe to repeat. */
export interface BatchWriter {
  joins(batch: readonly Parameter[], next: Parameter): boolean;
  /** As `Driver.write`. After a rejection, any of them may have been taken. */
  write(batch: readonly RawWrite[], options: CallOptions): Promise<void>;
}

/** A declaration, a protocol and a bus. Drivers move raw values; they never scale or validate. */
export interface Driver {
  /**
   * Reads in the fewest frames that the model allows, one bus turn a frame, and gives a sample
   * for every parameter. Words come signed. An item that the device lacks is a `not-fitted`
   * sample. Rejects at the first frame that fails, or that the device refuses for another cause.
   */
  read(parameters: readonly Parameter[], options: ReadOptions): Promise<Map<string, Sample>>;
  /** Resolves when the device has acknowledged. Rejects with a `Refusal`, or as the bus does. */
  write(parameter: Parameter, raw: Raw, options: WriteOptions): Promise<void>;
  readonly batches?: BatchWriter;
  /** Forgets what it learned (unfitted words, firmware, an open link): the device may be another. */
  forget(): void;
}

const USUAL_RETRIES = 2;

/** The part of an exchange that follows from the declaration and the link. */
export function exchangeTerms(
  { view, link }: DriverContext,
  options: CallOptions,
  parameter?: Pick<Parameter, 'timeoutMs' | 'unrepeatable'>,
): Pick<Exchange<unknown>, 'device' | 'line' | 'timeoutMs' | 'gapMs' | 'retries'> {
  return {
    device: deviceLabel(link),
    line: { baud: link.baud, format: link.format },
    timeoutMs: Math.max(replyTimeoutMs(view.model, link), parameter?.timeoutMs ?? 0),
    gapMs: silenceMs(view.model, link),
    retries: parameter?.unrepeatable ? 0 : (options.retries ?? USUAL_RETRIES),
  };
}
