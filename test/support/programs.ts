import type { Program } from '@shared/programs/program';
import { testApp, type TestDevice } from './app';

export const minutes = (count: number) => count * 60;
export const clock = (h: number, m: number, s = 0) => h * 3600 + m * 60 + s;

export function onePattern(steps: object[], settings: object = {}, whole: object = {}) {
  return { name: '', patterns: [{ number: 1, ...settings, steps }], ...whole } as Program;
}

/** One device behind the real stack, with every request that it is sent. */
export async function programRig(model: string, initial = {}, more: Partial<TestDevice> = {}) {
  const scale = { decimals: 1, timeUnit: 'h:mm' } as const;
  const options = { still: true, initial, ...more.options };
  const { app, line, device } = await testApp([{ model, ...scale, ...more, options }], {
    line: { speed: 0 },
  });
  const sent: Buffer[] = [];
  line.requests.on((bytes) => sent.push(Buffer.from(bytes)));
  const deviceId = device.id;
  const plan = (program: Program) => app.invoke('programs.planWrite', { deviceId, program });
  const confirm = ({ id }: { id: string }) => app.invoke('changes.confirm', { planId: id });
  return {
    ...{ app, line, deviceId, sent, plan, confirm },
    instrument: device.instrument,
    session: device.session,
    read: async () => (await app.invoke('programs.read', { deviceId })).program,
    /** Afterwards `sent` holds only what the confirmation sent. */
    async put(program: Program) {
      const planned = await plan(program);
      sent.length = 0;
      return confirm(planned);
    },
    /** The text of each write in a text protocol, from the W up to ETX. */
    writes: () =>
      sent.flatMap((frame) => /^\x02\d+(W[^\x03]*)/.exec(frame.toString('latin1'))?.[1] ?? []),
  };
}
