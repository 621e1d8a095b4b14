import { expect, it } from 'vitest';
import { command, planEdits, testApp } from './support/app';

// VS3/4 manual 3 and 7: SV1 is marked as writable during operation, and STR is not.
it.each(['vs3', 'vs4'])('a plan for a running %s says that it cannot store yet', async (model) => {
  const options = { still: true, initial: { run: 1 } };
  const { app, device } = await testApp([{ model, decimals: 1, options }]);
  const plan = await planEdits(app, device.id, { sv: '61' });
  expect(plan.consequences.map(({ text }) => text)).toContainEqual(
    expect.stringContaining('stores only while it is stopped'),
  );
  expect(await app.invoke('changes.confirm', { planId: plan.id })).toMatchObject({
    rows: [{ outcome: 'verified' }],
    storage: 'not-stored',
  });
  expect((await command(app, device.id, 'store')).rows).toMatchObject([{ outcome: 'refused' }]);
});
