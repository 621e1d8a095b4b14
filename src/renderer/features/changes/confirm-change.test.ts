import type { ChangePlan, PlanRow } from '@shared/changes/plan';
import { LoopdeskError } from '@shared/errors';
import { expect, test } from 'vitest';
import { fakeBridge } from '../../../../test/support/fake-bridge';
import { confirmChange, planEach, tickedAtFirst, useChange, type Stage } from './confirm-change';
import { consequencesOf, dangersOf } from './consequences';

const row = (key: string, more: Partial<PlanRow> = {}) =>
  ({ key, ticked: true, consequences: [], ...more }) as PlanRow;
const plan = (id: string, more: Partial<ChangePlan> = {}) =>
  ({ id, rows: [row('sv1')], selectable: false, consequences: [], ...more }) as ChangePlan;

async function stage<N extends Stage['name']>(name: N) {
  await expect.poll(() => useChange.getState().stage?.name).toBe(name);
  return useChange.getState().stage as Stage & { name: N };
}

test('backing out discards every plan and writes nothing', async () => {
  const { inputsOf } = fakeBridge();
  const results = confirmChange(async () => [plan('a'), plan('b')]);
  (await stage('review')).dismiss();
  expect(await results).toEqual([]);
  expect(inputsOf('changes.discard')).toEqual([{ planId: 'a' }, { planId: 'b' }]);
  expect(inputsOf('changes.confirm')).toEqual([]);
});

test('a plan that arrives after the user gave up is discarded unseen', async () => {
  const { inputsOf } = fakeBridge();
  const late = Promise.withResolvers<ChangePlan>();
  void confirmChange(() => late.promise);
  (await stage('planning')).dismiss();
  late.resolve(plan('late'));
  await expect.poll(() => inputsOf('changes.discard')).toEqual([{ planId: 'late' }]);
  expect(useChange.getState().stage).toBeNull();
});

test('only ticked rows are sent, and a second press sends nothing more', async () => {
  const { inputsOf } = fakeBridge({ 'changes.confirm': ({ planId }) => ({ planId }) });
  const rows = [row('sv1'), row('line.address', { ticked: false })];
  const results = confirmChange(async () => plan('a', { rows, selectable: true }));
  const review = await stage('review');
  void review.confirm(tickedAtFirst(review.plans));
  void review.confirm(tickedAtFirst(review.plans));
  expect(await results).toEqual([{ planId: 'a' }]);
  expect(inputsOf('changes.confirm')).toMatchObject([{ planId: 'a', keys: ['sv1'] }]);
});

test('a device that fails does not stop the others, and a lost answer is not called unwritten', async () => {
  fakeBridge({
    'changes.confirm': ({ planId }) => {
      if (planId === 'changed') throw new LoopdeskError('invalid', 'It changed.');
      if (planId === 'cut') throw new LoopdeskError('internal', 'Cut off.');
      return { planId };
    },
  });
  const results = confirmChange(() =>
    planEach(['silent', 'changed', 'cut', 'sound'], async (id) => {
      if (id === 'silent') throw new LoopdeskError('no-reply', 'Silent.');
      return plan(id);
    }),
  );
  const review = await stage('review');
  await review.confirm(tickedAtFirst(review.plans));
  expect(await results).toEqual([{ planId: 'sound' }]);
  expect(await stage('done')).toMatchObject({
    unplanned: [{ deviceName: 'silent' }],
    attempts: [{ unsure: false }, { unsure: true }, { result: { planId: 'sound' } }],
  });
});

test('cancelling stops the plan under way and never starts the next', async () => {
  const first = Promise.withResolvers();
  const { inputsOf } = fakeBridge({
    'changes.confirm': () => first.promise,
    'jobs.cancel': () => first.resolve({ planId: 'a' }),
  });
  const results = confirmChange(async () => [plan('a'), plan('b')]);
  const review = await stage('review');
  void review.confirm(tickedAtFirst(review.plans));
  (await stage('applying')).cancel();
  expect(await results).toEqual([{ planId: 'a' }]);
  expect(inputsOf('changes.confirm')).toMatchObject([
    { planId: 'a', ...inputsOf('jobs.cancel')[0] },
  ]);
  expect(inputsOf('changes.discard')).toEqual([{ planId: 'b' }]);
});

test('consequences follow the ticks, the gravest first and each once', () => {
  const heats = { severity: 'danger', text: 'Starts heating.' } as const;
  const locks = { severity: 'warning', text: 'Locks the keys.' } as const;
  const rows = [row('a', { consequences: [locks] }), row('run', { consequences: [heats] })];
  const both = plan('p', { rows, consequences: [locks] });
  expect(consequencesOf(both, new Set(['a']))).toEqual([locks]);
  expect(consequencesOf(both, new Set(['a', 'run']))).toEqual([heats, locks]);
});

test('among several devices, a danger names those whose ticked rows bring it about', () => {
  const rows = [row('run', { consequences: [{ severity: 'danger', text: 'Starts heating.' }] })];
  const plans = ['A', 'B', 'C'].map((name) => plan(name, { deviceName: name, rows }));
  expect(dangersOf(plans, ({ id }) => new Set(id === 'B' ? [] : ['run']))).toEqual([
    'A, C: Starts heating.',
  ]);
});
