import { readSync, writeSync } from 'node:fs';
import type { LineSettings } from '@shared/devices/line';
import { NotSent } from '../exchange';
import type { OpenTransport, Transport, TransportListener } from '../transport';
import { loadBinding, type Binding, type BindingPort, type PortSettings } from './binding';
import { openFailure } from './serial-errors';

const READ_BYTES = 4096;

/**
 * It uses serialport's binding without the stream on top, which would hold writes for a later
 * connection and keep buffers of its own.
 */
export function serialTransport(
  path: string,
  load: () => Promise<Binding> = loadBinding,
): OpenTransport {
  return async (line, listener) => {
    try {
      const port = await (await load()).open({ path, lock: true, ...portSettings(line) });
      return new SerialTransport(port, line, listener);
    } catch (cause) {
      throw openFailure(path, line, cause);
    }
  };
}

function portSettings({ baud, format }: LineSettings): PortSettings {
  const parity = format[1] === 'E' ? 'even' : 'odd';
  return {
    baudRate: baud,
    dataBits: format[0] === '7' ? 7 : 8,
    parity: format[1] === 'N' ? 'none' : parity,
    stopBits: format[2] === '2' ? 2 : 1,
  };
}

class SerialTransport implements Transport {
  private readonly buffer = Buffer.alloc(READ_BYTES);
  private closing: Promise<void> | undefined;

  constructor(
    private readonly port: BindingPort,
    private readonly line: LineSettings,
    private readonly listener: TransportListener,
  ) {
    this.listen().catch((reason: unknown) => this.lose(reason));
  }

  async write(bytes: Uint8Array): Promise<void> {
    const { port } = this;
    if (this.closing || port.fd === null) throw new NotSent('port', 'it is closed');
    if (!port.poller) return port.write(Buffer.from(bytes));
    // The descriptor never blocks, and a frame is far smaller than the system's buffer.
    let written: number;
    try {
      written = writeSync(port.fd, bytes);
    } catch (cause) {
      throw new NotSent('port', (cause as Error).message, { cause });
    }
    if (written < bytes.length) throw new Error('it takes no more bytes');
  }

  close(): Promise<void> {
    // The descriptor is given up even where closing a vanished port reports an error.
    return (this.closing ??= this.port.close().catch(() => undefined));
  }

  async configure(line: LineSettings): Promise<boolean> {
    // serialport can change only the speed of an open port.
    if (line.format !== this.line.format) return false;
    return this.port.update({ baudRate: line.baud }).then(
      () => true,
      () => false,
    );
  }

  private async listen(): Promise<void> {
    while (!this.closing) {
      const length = await this.read();
      if (length > 0 && !this.closing) {
        this.listener.data(new Uint8Array(this.buffer.subarray(0, length)));
      }
    }
  }

  /**
   * On Linux and macOS the binding's own read goes through the thread pool, which delays each
   * reply, and it loops for ever on the end of file that an unplugged port gives.
   */
  private async read(): Promise<number> {
    const { port, buffer } = this;
    const { poller } = port;
    if (!poller) return (await port.read(buffer, 0, buffer.length)).bytesRead;
    await new Promise<void>((resolve, reject) => {
      poller.once('readable', (error) =>
        error ? reject(new Error('it was unplugged', { cause: error })) : resolve(),
      );
    });
    if (port.fd === null) return 0;
    try {
      const length = readSync(port.fd, buffer);
      if (length === 0) throw new Error('it was unplugged');
      return length;
    } catch (error) {
      if (['EAGAIN', 'EINTR'].includes((error as NodeJS.ErrnoException).code ?? '')) return 0;
      throw error;
    }
  }

  private lose(reason: unknown): void {
    if (this.closing) return;
    void this.close();
    this.listener.lost(reason instanceof Error ? reason : new Error(String(reason)));
  }
}
