import { rtuFrame } from '@main/protocols/modbus/rtu';
import { describe, expect, it } from 'vitest';
import { manualFrame } from '../../../../test/support/manual-cases';
import { fromHex } from '../../../../test/support/manual-frames';
import type { Step } from '../../../../test/support/scripted-bus';
import { scriptedDriver } from '../../../../test/support/scripted-driver';

const NOT_FITTED = { fault: 'not-fitted' };

/** A step of two frames from the manuals. */
const printed = (protocol: string, request: string, reply: string): Step => [
  manualFrame(protocol, request),
  manualFrame(protocol, reply),
];

/** A device at address 1 without BCC, so that the frames can be written as text. */
const plain = (id: string, ...steps: [string, string][]) =>
  scriptedDriver(
    id,
    { protocol: 'shimaden', bcc: 'none' },
    ...steps.map(([ask, reply]): Step => [`\x02011${ask}\x03\r`, `\x02011${reply}\x03\r`]),
  );

/** An RTU device whose frames are given without their CRC. */
const rtu = (id: string, ...steps: [string, string][]) =>
  scriptedDriver(
    id,
    { protocol: 'modbus-rtu' },
    ...steps.map(([ask, reply]): Step => [rtuFrame(fromHex(ask)), rtuFrame(fromHex(reply))]),
  );

describe('the word driver over shimaden', () => {
  it("reads PV and SV in one frame, and the 32-bit PV whole, as in the SR253 manual's examples", async () => {
    const { read, bus } = scriptedDriver(
      'sr253',
      {},
      printed('shimaden', 'sr253: read 2 words at 0100', 'sr253: PV 14.50, SV 20.00 (2 decimals)'),
      printed('shimaden', 'sr253: read the 32-bit PV at 0200', 'sr253: PV -21.63'),
    );
    expect(await read('@0200', '@0101', '@0100')).toEqual([
      { raw: -2163 },
      { raw: 2000 },
      { raw: 1450 },
    ]);
    expect(bus.turns.map((turn) => turn.length)).toEqual([1, 1]);
  });

  it("writes a negative SV as in the SR253 manual's example", async () => {
    const { write } = scriptedDriver(
      'sr253',
      {},
      printed('shimaden', 'sr253: write 0300 = -20.00', 'sr253: write accepted'),
    );
    await expect(write('@0300', -2000)).resolves.toBeUndefined();
  });

  it('writes unsigned words, and gives words signed', async () => {
    const { read, write } = plain('sr253', ['W03000,C350', 'W00'], ['R03000', 'R00,FFFF']);
    await write('@0300', 50_000);
    expect(await read('@0300')).toEqual([{ raw: -1 }]);
  });

  it.each([65_536, -32_769, 0.5, 'ABC'])('sends nothing for %j', async (raw) => {
    await expect(plain('sr253').write('@0300', raw)).rejects.toMatchObject({ kind: 'invalid' });
  });

  it('reads text without its padding', async () => {
    const { read } = plain('mac3', ['R00403', 'R00,4D41433320000000']);
    expect(await read('identity.model')).toEqual([{ raw: 'MAC3' }]);
  });

  it('takes no reply of another length', async () => {
    await expect(
      plain('sr253', ['R01001', 'R00,05AA']).read('@0100', '@0101'),
    ).rejects.toMatchObject({ kind: 'bad-reply' });
  });

  it('rejects with the meaning of a refusal', async () => {
    await expect(
      plain('sr253', ['W03000,7000', 'W09']).write('@0300', 0x7000),
    ).rejects.toMatchObject({ kind: 'refused', why: 'out-of-range' });
  });

  it('repeats a request that the device got damaged', async () => {
    const { read } = plain('sr253', ['R01000', 'R01'], ['R01000', 'R00,0001']);
    expect(await read('@0100')).toEqual([{ raw: 1 }]);
  });

  it('has handed over the earlier samples when a later frame fails', async () => {
    const { driver, view } = plain('sr253', ['R01000', 'R00,0001'], ['R03000', 'R07']);
    const heard: string[] = [];
    const reading = driver.read([view.parameter('pv'), view.parameter('sv1')], {
      priority: 'user',
      onSample: (key) => heard.push(key),
    });
    await expect(reading).rejects.toThrow(/code 07/);
    expect(heard).toEqual(['pv']);
  });
});

describe('a block with a word of an unfitted option', () => {
  it('is split, and the result is remembered until the driver is told to forget', async () => {
    const { read, driver } = plain(
      'mac3',
      ['R01022', 'R0C'],
      ['R01020', 'R00,0001'],
      ['R01031', 'R0C'],
      ['R01030', 'R0C'],
      ['R01040', 'R00,0003'],
      ['R01020', 'R00,0001'],
      ['R01040', 'R00,0003'],
      ['R01022', 'R00,000100020003'],
    );
    const names = ['@0102', '@0103', '@0104'];
    expect(await read(...names)).toMatchObject([{ raw: 1 }, NOT_FITTED, { raw: 3 }]);
    expect(await read(...names)).toMatchObject([{ raw: 1 }, NOT_FITTED, { raw: 3 }]);
    driver.forget();
    expect(await read(...names)).toEqual([{ raw: 1 }, { raw: 2 }, { raw: 3 }]);
  });

  it('is not tried again where the word is one that nobody asked for', async () => {
    const halves: [string, string][] = [
      ['R01020', 'R00,0001'],
      ['R01040', 'R00,0003'],
    ];
    const { read } = plain('mac3', ['R01022', 'R0C'], ...halves, ...halves);
    await read('@0102', '@0104');
    expect(await read('@0102', '@0104')).toEqual([{ raw: 1 }, { raw: 3 }]);
  });
});

describe('a parameter behind a window', () => {
  const select = (step: string): [string, string][] => [
    ['W09000,0001', 'W00'],
    [`W09010,000${step}`, 'W00'],
  ];

  it('is read in one turn with all of its selectors', async () => {
    const { read, bus } = plain(
      'mac3',
      ...select('2'),
      ['R09501', 'R00,006404D2'],
      ...select('3'),
      ['R09500', 'R00,00C8'],
    );
    expect(await read('pattern1.step2.sv', 'pattern1.step3.sv', 'pattern1.step2.time')).toEqual([
      { raw: 100 },
      { raw: 200 },
      { raw: 1234 },
    ]);
    expect(bus.turns.map((turn) => turn.length)).toEqual([3, 3]);
  });

  it('is written in one turn with all of its selectors', async () => {
    const { write, bus } = plain('mac3', ...select('2'), ['W09510,04D2', 'W00']);
    await write('pattern1.step2.time', 1234);
    expect(bus.turns).toHaveLength(1);
  });

  it('is neither read nor written where early firmware ignores the pattern number', async () => {
    const ignored: [string, string][] = [
      ['W09000,0002', 'W00'],
      ['R09000', 'R00,0001'],
    ];
    const { read, write } = plain('mac3', ...ignored, ...ignored);
    expect(await read('pattern2.step1.sv')).toMatchObject([NOT_FITTED]);
    await expect(write('pattern2.step1.sv', 100)).rejects.toThrow(/kept 0900 at 1/);
  });

  it('is neither read nor written where a selector is refused', async () => {
    const refused: [string, string] = ['W09000,0002', 'W09'];
    const { read, write } = plain('mac50', refused, refused);
    expect(await read('pattern2.step1.sv')).toMatchObject([NOT_FITTED]);
    await expect(write('pattern2.step1.sv', 100)).rejects.toThrow(/code 09/);
  });
});

describe.each(['modbus-rtu', 'modbus-ascii'] as const)('the word driver over %s', (protocol) => {
  it("reads three words as in the MAC3 manual's example", async () => {
    const { read } = scriptedDriver(
      'mac3',
      { protocol },
      printed(protocol, 'mac3: read 3 words at 0400', 'mac3: 30, 120, 30'),
    );
    expect(await read('@0400', '@0401', '@0402')).toEqual([{ raw: 30 }, { raw: 120 }, { raw: 30 }]);
  });

  it('writes by 06, and warns the bus that an echo looks like the reply', async () => {
    const label = 'tht-500: write 0001 = 2 (the reply is the same bytes)';
    const { write, bus } = scriptedDriver('tht-500', { protocol }, printed(protocol, label, label));
    await write('@0001', 2);
    expect(bus.exchanges[0]!.reply!.mirrorsRequest).toBe(true);
  });

  it('reads a TOHO value low word first, and does not remember a refusal', async () => {
    const request = 'ttm-000w: address 27, read PV1';
    const { read } = scriptedDriver(
      'ttm-000w',
      { protocol, address: 27 },
      printed(protocol, request, 'ttm-000w: read refused, exception 2'),
      printed(protocol, request, 'ttm-000w: PV1 = 777, low word first'),
    );
    expect(await read('pv')).toMatchObject([NOT_FITTED]);
    expect(await read('pv')).toEqual([{ raw: 777 }]);
  });

  it('writes a TOHO value by 10H', async () => {
    const { write } = scriptedDriver(
      'ttm-000w',
      { protocol, address: 3 },
      printed(protocol, 'ttm-000w: address 3, write SV1 = 111', 'ttm-000w: write accepted'),
    );
    await expect(write('@SV1', 111)).resolves.toBeUndefined();
  });
});

describe('the word driver over Modbus', () => {
  it('writes one word by 10H to a model without 06', async () => {
    const { write } = scriptedDriver(
      'tp30',
      { protocol: 'modbus-rtu' },
      printed('modbus-rtu', 'tp30: write 0300 = 100 with function 10H', 'tp30: write accepted'),
    );
    await expect(write('@0300', 100)).resolves.toBeUndefined();
  });

  it('carries negative numbers and text as TTM-P4W manual 5.5 shows, one value a frame', async () => {
    const { read, write } = rtu(
      'ttm-000w',
      ['01 03 00 00 00 02', '01 03 04 FF 9C FF FF'],
      ['01 03 00 02 00 02', '01 03 04 04 B0 00 00'],
      ['01 03 00 8A 00 02', '01 03 04 4E 32 20 38'],
      ['01 10 00 04 00 02 04 50 31 20 20', '01 10 00 04 00 02'],
    );
    expect(await read('@PV1', '@SV1', '@COM')).toEqual([
      { raw: -100 },
      { raw: 1200 },
      { raw: '8N2' },
    ]);
    await write('@PR1', 'P1');
  });

  it('never takes HHHH or LLLL from a TOHO device for a number', async () => {
    const { read } = rtu(
      'ttm-000w',
      ['01 03 00 00 00 02', '01 03 04 48 48 48 48'],
      ['01 03 00 00 00 02', '01 03 04 4C 4C 4C 4C'],
    );
    expect([await read('pv'), await read('pv')]).toEqual([
      [{ fault: 'over-range' }],
      [{ fault: 'under-range' }],
    ]);
  });

  it("reads device identification as in the THT-500 manual's examples", async () => {
    const { read } = scriptedDriver(
      'tht-500',
      { protocol: 'modbus-rtu' },
      printed('modbus-rtu', 'tht-500: read the vendor name', 'tht-500: vendor name'),
      printed('modbus-rtu', 'tht-500: read the product code', 'tht-500: product code THT-500-A/R'),
    );
    expect(await read('@2B:00', '@2B:01')).toEqual([
      { raw: 'SHINKO TECHNOS CO., LTD.' },
      { raw: 'THT-500-A/R' },
    ]);
  });
});

describe('the word driver over shinko', () => {
  it("reads and writes as in the THT-500 manual's examples", async () => {
    const { read, write } = scriptedDriver(
      'tht-500',
      { address: 1 },
      printed('shinko', 'tht-500: write 0001 = 2', 'tht-500: write accepted'),
      printed('shinko', 'tht-500: read 0001', 'tht-500: 0001 = 2'),
      printed('shinko', 'tht-500: instrument 1, read 0080', 'tht-500: 0080 = 25'),
    );
    await write('@0001', 2);
    expect(await read('@0001', '@0080')).toEqual([{ raw: 2 }, { raw: 25 }]);
  });
});
