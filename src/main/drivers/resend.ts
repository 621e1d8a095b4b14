import { Garbled } from '@main/protocols/refusal';

/** The bus repeats a request after silence or damage. This repeats one that the device calls damaged. */
export async function resendIfGarbled<T>(retries: number, send: () => Promise<T>): Promise<T> {
  try {
    return await send();
  } catch (error) {
    if (retries > 0 && error instanceof Garbled) return resendIfGarbled(retries - 1, send);
    throw error;
  }
}
