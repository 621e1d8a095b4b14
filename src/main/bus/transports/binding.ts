export interface PortSettings {
  readonly baudRate: number;
  readonly dataBits: 7 | 8;
  readonly parity: 'none' | 'even' | 'odd';
  readonly stopBits: 1 | 2;
}

export interface BindingPort {
  readonly fd: number | null;
  /** On Linux and macOS. */
  readonly poller?: { once(event: 'readable', callback: (error: Error | null) => void): void };
  read(buffer: Buffer, offset: number, length: number): Promise<{ bytesRead: number }>;
  write(buffer: Buffer): Promise<void>;
  update(options: { baudRate: number }): Promise<void>;
  close(): Promise<void>;
}

interface ListedPort {
  readonly path: string;
  readonly manufacturer?: string;
  /** On Windows. */
  readonly friendlyName?: string;
  readonly serialNumber?: string;
}

/** The part of serialport's binding that we use. Its own types do not resolve from a bundler. */
export interface Binding {
  list(): Promise<ListedPort[]>;
  open(options: PortSettings & { path: string; lock: boolean }): Promise<BindingPort>;
}

/** The native module is loaded on first use, so that everything else starts and works without it. */
export async function loadBinding(): Promise<Binding> {
  return (await import('serialport')).SerialPort.binding as Binding;
}
