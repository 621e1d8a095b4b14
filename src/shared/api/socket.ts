import { z } from 'zod';
import type { Answer } from './bridge';
import type { EventMessage } from './contract';
import { MOST_FILE_BYTES } from './define';

export const SOCKET_PATH = '/socket';
export const DOWNLOAD_PATH = '/download/';
export const TOKEN_PARAMETER = 'token';

/** Room for a call that carries two files of the largest size, in base64. */
export const MOST_MESSAGE_BYTES = 3 * MOST_FILE_BYTES;

/** The web host is never silent for longer, so that a browser can tell a dead network. */
export const HEARTBEAT_MS = 15_000;

export const socketCallSchema = z.object({
  id: z.int(),
  name: z.string().max(100),
  input: z.unknown().optional(),
});
export type SocketCall = z.infer<typeof socketCallSchema>;

export type SocketMessage =
  | { readonly id: number; readonly answer: Answer }
  | { readonly event: EventMessage }
  | { readonly heartbeat: true };
