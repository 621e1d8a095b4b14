import type { Answer } from '@shared/api/bridge';
import type { CallName, InputOf, OutputOf } from '@shared/api/contract';
import { SOCKET_PATH, type SocketMessage } from '@shared/api/socket';

/** Makes one call to `loopdesk serve`, at the URL that it printed. */
export async function callOverSocket<N extends CallName>(
  url: string,
  name: N,
  input: InputOf<N>,
): Promise<OutputOf<N>> {
  const { host, search } = new URL(url);
  const socket = new WebSocket(`ws://${host}${SOCKET_PATH}${search}`);
  const answer = await new Promise<Answer>((resolve, reject) => {
    socket.onopen = () => socket.send(JSON.stringify({ id: 1, name, input }));
    socket.onclose = () => reject(new Error(`No answer to ${name}.`));
    socket.onmessage = ({ data }) => {
      const message: SocketMessage = JSON.parse(data);
      if ('answer' in message) resolve(message.answer);
    };
  }).finally(() => socket.close());
  if ('error' in answer) throw new Error(answer.error.message);
  return answer.value as OutputOf<N>;
}
