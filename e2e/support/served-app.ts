import { randomUUID } from 'node:crypto';
import type { Answer } from '@shared/api/bridge';
import type { CallName, InputOf, OutputOf } from '@shared/api/contract';
import { SOCKET_PATH, type SocketMessage } from '@shared/api/socket';
import type { Running, Workbench } from '../../test/support/processes';

/** `loopdesk serve` on a test's own data folder. It keeps its address over a restart. */
export class ServedApp {
  url = '';
  private server: Running | undefined;
  private readonly token = randomUUID();

  constructor(
    private readonly bench: Workbench,
    private readonly flags: readonly string[],
  ) {}

  async start(): Promise<void> {
    const port = this.url ? new URL(this.url).port : '0';
    this.server = this.bench.start(['serve', '--listen', port, ...this.flags], {
      LOOPDESK_TOKEN: this.token,
    });
    this.url = await this.server.says(/http:\S+(?=\n)/);
  }

  /** SIGKILL is a crash. */
  async stop(signal?: NodeJS.Signals): Promise<void> {
    await this.server?.stop(signal);
  }

  async restart(signal?: NodeJS.Signals): Promise<void> {
    await this.stop(signal);
    await this.start();
  }

  /** Makes a call as a second window would, to set the scene without clicking through it. */
  async call<N extends CallName>(name: N, input: InputOf<N>): Promise<OutputOf<N>> {
    const { host, search } = new URL(this.url);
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
}
