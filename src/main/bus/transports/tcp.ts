import { connect, type Socket } from 'node:net';
import { LoopdeskError, invalid } from '@shared/errors';
import { within } from '../clock';
import { NotSent } from '../exchange';
import type { OpenTransport, Transport, TransportListener } from '../transport';

const CONNECT_MS = 5000;
const KEEP_ALIVE_MS = 10_000;
const ADDRESS = /^tcp:\/\/(?:\[([\da-f:.]+(?:%[\w.-]+)?)\]|([\w.-]+)):(\d{1,5})\/?$/i;

export function isTcp(path: string): boolean {
  return /^tcp:/i.test(path);
}

/** Port 0 passes only for a listener, to which it means any free port. */
export function parseTcpAddress(path: string, leastPort = 1): { host: string; port: number } {
  const [, bracketed, plain, digits] = ADDRESS.exec(path) ?? [];
  const host = bracketed ?? plain;
  const port = Number(digits);
  if (host !== undefined && port >= leastPort && port <= 65535) return { host, port };
  throw invalid(
    `"${path}" is not the address of a device server. Write tcp://host:port, with a port from ` +
      '1 to 65535: tcp://192.168.1.20:4001, or tcp://[fd00::20]:4001 for IPv6.',
  );
}

/** A serial device server in raw TCP mode. */
export function tcpTransport(path: string): OpenTransport {
  return async (_line, listener) => {
    const socket = await connectTo(path);
    return socketTransport(socket, listener);
  };
}

async function connectTo(path: string): Promise<Socket> {
  let socket: Socket | undefined;
  try {
    const connected = new Promise<Socket>((resolve, reject) => {
      const opening = connect(parseTcpAddress(path), () => resolve(opening));
      socket = opening.on('error', reject);
    });
    return await within(CONNECT_MS, connected, () => new Error('no answer in time'));
  } catch (cause) {
    socket?.destroy();
    throw new LoopdeskError('port', explain(path, cause), { cause });
  }
}

export function socketTransport(socket: Socket, listener: TransportListener): Transport {
  let open = true;
  const lose = (reason: Error): void => {
    socket.destroy();
    if (!open) return;
    open = false;
    listener.lost(reason);
  };
  socket.setNoDelay(true).setKeepAlive(true, KEEP_ALIVE_MS);
  socket.on('data', (chunk: Buffer) => listener.data(chunk));
  socket.on('error', lose);
  socket.on('end', () => lose(new Error('the other end closed it')));
  return {
    write: (bytes) =>
      new Promise((resolve, reject) => {
        if (open) socket.write(bytes, (error) => (error ? reject(error) : resolve()));
        else reject(new NotSent('port', 'it is closed'));
      }),
    close: async () => {
      open = false;
      // A reset drops what the system still holds, which it would otherwise deliver much later.
      if (!socket.destroyed) socket.resetAndDestroy();
    },
    configure: async () => true,
  };
}

function explain(path: string, cause: unknown): string {
  if (cause instanceof LoopdeskError) return cause.message;
  const { code, message } = cause as NodeJS.ErrnoException;
  if (code === 'ECONNREFUSED') {
    return (
      `${path} refused the connection. Check the port number, that the device server is in ` +
      'raw TCP server mode, and that no other program is connected to it.'
    );
  }
  if (code === 'ENOTFOUND' || code === 'EAI_AGAIN') {
    return `The host name in ${path} is not known. Check its spelling, or use the IP address.`;
  }
  return (
    `${path} cannot be reached (${code ?? message}). Check the address, the network and the ` +
    'power of the device server.'
  );
}
