import { expect, test } from 'vitest';
import { fakeBridge } from '../../../test/support/fake-bridge';
import { followSite, useSite } from './site';

test('values go stale while the main process is out of reach, until a new snapshot arrives', async () => {
  let text = '20.0';
  const { connection } = fakeBridge({
    'app.snapshot': () => ({
      statuses: [
        {
          deviceId: 'a',
          state: 'online',
          values: { pv: { quality: 'good', value: Number(text), text, unit: '°C' } },
        },
      ],
    }),
  });
  const pv = () => useSite.getState().statuses.a?.values.pv;
  await followSite();
  expect(pv()?.value).toBe(20);

  connection.emit(false);
  expect(pv()).toMatchObject({ quality: 'stale', value: null, text: 'Stale' });

  text = '35.5';
  connection.emit(true);
  expect(useSite.getState().connected).toBe(false);
  await expect.poll(() => pv()?.value).toBe(35.5);
  expect(useSite.getState().connected).toBe(true);
});
