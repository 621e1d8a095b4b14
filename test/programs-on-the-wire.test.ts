import { describe, expect, it } from 'vitest';
import { clock, minutes, onePattern, programRig } from './support/programs';

// Every expected word is worked out from the manual that the title names, not by our encoder.

const hex = (frame: Buffer) => frame.toString('hex').toUpperCase();

describe('MAC3 and MAC50 manual 8: decimal digits through a window', () => {
  it.each([
    ['12:34 in minutes and seconds is 1234', 0, clock(0, 12, 34), '04D2'],
    ['99:59 in minutes and seconds is 9959', 0, clock(1, 39, 59), '26E7'],
    ['12:34 in hours and minutes is 1234', 1, clock(12, 34), '04D2'],
    ['1:30 in hours and minutes is 130', 1, clock(1, 30), '0082'],
    ['1:30 in tenths of an hour is 15', 2, clock(1, 30), '000F'],
    ['999.9 hours is 9999', 2, clock(999, 54), '270F'],
    ['endless is 10000', 1, 'endless', '2710'],
    ['endless is 10000 in tenths too', 2, 'endless', '2710'],
  ])('%s', async (_, unit, time, word) => {
    const rig = await programRig('mac3', { 'program.timeUnit': unit });
    const result = await rig.put(onePattern([{ sv: 0, time }]));
    expect(rig.sent.map((frame) => frame.toString('latin1'))).toContain(
      `\x02011W09510,${word}\x03\r`,
    );
    expect(result.rows.map(({ outcome }) => outcome)).toEqual(['verified']);
    expect((await rig.read()).patterns[0].steps[0].time).toBe(time);
  });

  it('sets the window once for all the values of a step, and the last step at the end', async () => {
    const rig = await programRig('mac50', { 'program.timeUnit': 1 });
    await rig.put(
      onePattern([
        { sv: 0, time: 60 },
        { sv: 250.5, time: clock(2, 5), pid: 3 },
      ]),
    );
    const writes = rig.writes();
    const first = writes.findIndex((text) => text.startsWith('W095'));
    expect(writes.slice(first - 2, first + 5)).toEqual([
      ...['W09000,0001', 'W09010,0002', 'W09500,09C9', 'W09510,00CD', 'W09520,0003'],
      ...['W09000,0001', 'W09030,0002'],
    ]);
  });

  it('refuses 100:00, which the device would take for endless', async () => {
    const rig = await programRig('mac3', { 'program.timeUnit': 1 });
    await expect(rig.plan(onePattern([{ sv: 0, time: clock(100, 0) }]))).rejects.toThrow(
      'Pattern 1 step 1 time: 100:00:00 is too long. Allowed in hours and minutes: up to 99:59:00.',
    );
  });
});

describe('TP30 manual 7: BCD steps in blocks that regroup', () => {
  it.each([
    ['1 hour 30 is 0130H', 0, clock(1, 30), '0130'],
    ['99 hours 59 is 9959H', 0, clock(99, 59), '9959'],
    ['5 minutes 20 is 0520H', 1, clock(0, 5, 20), '0520'],
  ])('%s', async (_, unit, time, word) => {
    const rig = await programRig('tp30', { 'program.timeUnit': unit });
    await rig.put(onePattern([{ sv: 0, time }]));
    expect(rig.writes()).toEqual(['W018C0,0001', `W08A10,${word}`, 'W018C0,0000']);
    expect((await rig.read()).patterns[0].steps[0].time).toBe(time);
  });

  it.each([
    [1, 1, 16, '0921', '0882'],
    [1, 1, 31, '09A1', '0882'],
    [1, 1, 60, '0A59', '0882'],
    [2, 1, 30, '0959', '0882'],
    [2, 2, 2, '09A5', '0902'],
    [2, 2, 16, '0A21', '0902'],
    [4, 2, 2, '0925', '0902'],
    [4, 4, 15, '0A59', '0A02'],
  ])(
    'with %i patterns, pattern %i step %i has its time at %s',
    async (count, number, step, at, last) => {
      const rig = await programRig('tp30', { 'program.patternCount': count });
      const steps = Array.from({ length: step }, (_, n) => ({
        sv: 0,
        time: n + 1 < step ? 60 : clock(1, 30),
      }));
      const result = await rig.put(onePattern(steps, { number }));
      const lastStep = step.toString(16).toUpperCase().padStart(4, '0');
      expect(rig.writes().slice(1, -1)).toEqual([`W${at}0,0130`, `W${last}0,${lastStep}`]);
      expect(result.rows[0].name).toBe(`Pattern ${number} step ${step} time`);
    },
  );

  it('packs the steps of a time signal in one word, and gives its time in binary', async () => {
    const rig = await programRig('tp30');
    const signal = { signal1OnStep: 2, signal1OffStep: 11, signal1OnTime: clock(1, 40) };
    await rig.put(onePattern([{ sv: 0, time: 60 }], signal));
    expect(rig.writes().slice(1, -1)).toEqual(['W088E1,020B0064']);
    expect((await rig.read()).patterns[0]).toMatchObject(signal);
  });

  it('stops at the 10 words that the count digit of its standard protocol can say (4-2)', async () => {
    const rig = await programRig('tp30');
    const steps = [1, 2, 3, 4].map((n) => ({ sv: 10 * n, time: clock(n, 30), pid: 2 }));
    const result = await rig.put(onePattern(steps));
    expect(rig.writes().slice(1, -1)).toEqual(
      [
        'W08A09, 0064 0130 0002 0000 00C8 0230 0002 0000 012C 0330',
        'W08AA4, 0002 0000 0190 0430 0002',
        'W08820, 0004',
      ].map((text) => text.replaceAll(' ', '')),
    );
    expect(new Set(result.rows.map(({ outcome }) => outcome))).toEqual(new Set(['verified']));
  });

  it('writes up to 16 words in a Modbus frame, across the reserved ones', async () => {
    const rig = await programRig('tp30', {}, { link: { protocol: 'modbus-rtu' } });
    const steps = [1, 2, 3, 4, 5].map((n) => ({ sv: 10 * n, time: clock(n, 30), pid: 2 }));
    const result = await rig.put(onePattern(steps));
    const frames = rig.sent
      .filter((frame) => frame[1] === 0x10)
      .map((frame) => hex(frame).slice(0, -4));
    expect(frames.slice(1, -1)).toEqual(
      [
        '0110 08A0 000F 1E 0064 0130 0002 0000 00C8 0230 0002 0000 012C 0330 0002 0000 0190 0430 0002',
        '0110 08B0 0003 06 01F4 0530 0002',
        '0110 0882 0001 02 0005',
      ].map((frame) => frame.replaceAll(' ', '')),
    );
    expect(new Set(result.rows.map(({ outcome }) => outcome))).toEqual(new Set(['verified']));
  });
});

describe('FP93: the blocks of the TP30, with 10 steps', () => {
  it('has pattern 3 step 2 at 09A4, in BCD', async () => {
    const rig = await programRig('fp93');
    await rig.put(
      onePattern(
        [
          { sv: 0, time: 60 },
          { sv: 10, time: clock(12, 34) },
        ],
        { number: 3 },
      ),
    );
    expect(rig.writes()).toEqual(['W09A40,0064', 'W09A50,1234', 'W09820,0002']);
  });

  it('does not guess where the second of two patterns lies', async () => {
    const rig = await programRig('fp93', { 'program.patternCount': 2 });
    await expect(rig.plan(onePattern([{ sv: 0, time: 60 }], { number: 2 }))).rejects.toThrow(
      'offers only pattern 1',
    );
  });
});

describe('VS3/4 manual 4.5 and 7: hhhmm', () => {
  it.each([
    [clock(1, 1), '00101'],
    [clock(99, 59), '09959'],
    [clock(999, 50), '99950'],
  ])('%i seconds is %s', async (time, digits) => {
    const rig = await programRig('vs4');
    await rig.put(onePattern([{ sv: 60, time }]));
    expect(rig.writes()).toEqual([`WT01${digits}`, 'WE1100001']);
  });

  it('takes only tens of minutes from 100 hours', async () => {
    const rig = await programRig('vs4');
    await expect(rig.plan(onePattern([{ sv: 60, time: clock(100, 5) }]))).rejects.toThrow(
      'The nearest are 100:00:00 and 100:10:00',
    );
  });

  it('has program 3 pattern 3 from x21, and says what else that overwrites', async () => {
    const rig = await programRig('vs4', { 'program.number': 3 });
    const steps = [
      { sv: 10.1, time: 60 },
      { sv: -5, time: 120, returnTo: 2, runs: 12 },
    ];
    const plan = await rig.plan(onePattern(steps, { number: 3 }));
    expect(plan.consequences.map(({ text }) => text).join()).toContain(
      'overwrites program 1 pattern 1 steps 21 to 22, and program 2 pattern 2 steps 6 to 7.',
    );
    await rig.confirm(plan);
    expect(rig.writes()).toEqual([
      ...['WS2100101', 'WT2100001', 'WS22-0050', 'WT2200002'],
      ...['WR2200002', 'WC2200012', 'WE3300002'],
    ]);
  });
});

describe('TTM-P4W manual 8.2: one list of 64 steps', () => {
  it('has pattern 2 of 8 from S09, in the time unit that the user set', async () => {
    const rig = await programRig('ttm-p4w');
    await rig.put(
      onePattern([{ sv: 5, time: clock(1, 30), timeSignal: 'on' }], { number: 2, start: 'sv' }),
    );
    expect(rig.writes()).toEqual(['WPSV00002', 'WS0900050', 'WT0900130', 'WA0900001']);
  });

  it('names in the plan the identifiers that it will write', async () => {
    const rig = await programRig('ttm-p4w');
    const { rows } = await rig.plan(onePattern([{ sv: 5, time: 60 }], { number: 2 }));
    expect(rows.map(({ location }) => location)).toEqual(['S09', 'T09']);
  });

  it('writes two registers, the low word first, over Modbus', async () => {
    const more = { link: { protocol: 'modbus-rtu' }, timeUnit: 'm:ss' } as const;
    const rig = await programRig('ttm-p4w', {}, more);
    await rig.put(onePattern([{ sv: 5, time: 90 }], { number: 2 }));
    expect(
      rig.sent.filter((frame) => frame[1] === 0x10).map((frame) => hex(frame).slice(0, -4)),
    ).toEqual(['0110011000020400320000', '0110019000020400820000']);
  });

  it('leaves the unused steps no time, and no SV above the last', async () => {
    const rig = await programRig('ttm-p4w');
    await rig.put(onePattern([120, 120, 100].map((sv) => ({ sv, time: minutes(30) }))));
    expect(rig.writes()).toEqual(['WS0301000', 'WS0401000', 'WT0400000', 'WT0500000']);
    expect((await rig.read()).patterns[0].steps).toHaveLength(3);
  });
});
