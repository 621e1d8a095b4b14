import { describe, expect, it } from 'vitest';
import { manualFrame } from '../../../test/support/manual-cases';
import { fromHex } from '../../../test/support/manual-frames';
import type { Step } from '../../../test/support/scripted-bus';
import { scriptedDriver } from '../../../test/support/scripted-driver';

const frame = (label: string) => manualFrame('toho', label);

/** A TTM-000W at address 1 without BCC, so that the frames can be written as text. */
const plain = (...steps: [string, string][]) =>
  scriptedDriver(
    'ttm-000w',
    { bcc: 'none' },
    ...steps.map(([ask, reply]): Step => [`\x0201${ask}\x03`, `\x0201${reply}\x03`]),
  );

describe('the toho driver', () => {
  it("reads PV as in the TTM-000W manual's example, whose check byte is STX", async () => {
    const { read } = scriptedDriver('ttm-000w', { address: 27 }, [
      frame('ttm-000w: address 27, read PV1'),
      frame('ttm-000w: PV1 = 777'),
    ]);
    expect(await read('@PV1')).toEqual([{ raw: 777 }]);
  });

  it("writes SV as in the VS3 manual's example", async () => {
    const { write } = scriptedDriver('vs3', { address: 3 }, [
      frame('vs3: address 3, write SV1 = 135'),
      frame('vs3: write accepted'),
    ]);
    await expect(write('@SV1', 135)).resolves.toBeUndefined();
  });

  it('stores with no data, and waits at least six seconds for it', async () => {
    const { write, bus } = scriptedDriver('ttm-000w', { address: 3 }, [
      fromHex('02 30 33 57 53 54 52 03 00'),
      fromHex('02 30 33 06 03 04'),
    ]);
    await write('@STR', 0);
    expect(bus.exchanges[0]!.timeoutMs).toBeGreaterThanOrEqual(6000);
  });

  it('puts the minus sign first, and pads identifiers and text on the left', async () => {
    const { read, write } = plain(
      ['WSV1-0005', '\x06'],
      ['WPR1  INP', '\x06'],
      ['RSV1', '\x06SV1-1999'],
      ['R DP', '\x06 DP00001'],
      ['RCOM', '\x06COM B8N2'],
    );
    await write('@SV1', -5);
    await write('@PR1', 'INP');
    expect(await read('@SV1', '@DP', '@COM')).toEqual([
      { raw: -1999 },
      { raw: 1 },
      { raw: 'B8N2' },
    ]);
  });

  it('reads a blind setting by L and writes it by B', async () => {
    const { read, write } = plain(['L003', '\x0600300001'], ['B00300000', '\x06']);
    expect(await read('@L:003')).toEqual([{ raw: 1 }]);
    await write('@L:003', 0);
  });

  it.each([
    ['HHHHH', 'over-range'],
    ['LLLLL', 'under-range'],
    ['-----', 'sensor-fault'],
  ])('reads %s as %s', async (data, fault) => {
    expect(await plain(['RPV1', `\x06PV1${data}`]).read('@PV1')).toMatchObject([{ fault }]);
  });

  it('takes a damaged number for no reply where there is no check to catch it', async () => {
    await expect(plain(['RPV1', '\x06PV100#77']).read('@PV1')).rejects.toMatchObject({
      kind: 'bad-reply',
    });
  });

  it('reads NAK 2 as not fitted, goes on, and asks again next time', async () => {
    const { read } = plain(['RE2F', '\x152'], ['RPV1', '\x06PV100020'], ['RE2F', '\x06E2F00001']);
    expect(await read('@E2F', '@PV1')).toMatchObject([{ fault: 'not-fitted' }, { raw: 20 }]);
    expect(await read('@E2F')).toEqual([{ raw: 1 }]);
  });

  it('rejects a read that meets a fault of the device', async () => {
    await expect(plain(['RPV1', '\x150']).read('@PV1')).rejects.toMatchObject({
      why: 'device-fault',
    });
  });

  it('repeats a request that the device got damaged, twice at most', async () => {
    const ask = 'WSV100100';
    await plain([ask, '\x155'], [ask, '\x158'], [ask, '\x06']).write('@SV1', 100);
    const failing = plain([ask, '\x155'], [ask, '\x156'], [ask, '\x157']).write('@SV1', 100);
    await expect(failing).rejects.toThrow(/framing error/);
  });

  it('never repeats what is not safe to repeat', async () => {
    const { driver, view, bus } = plain(['WTST00001', '\x155']);
    const start = { ...view.parameter('@TST'), unrepeatable: true };
    await expect(driver.write(start, 1, { priority: 'change' })).rejects.toThrow(/NAK 5/);
    expect(bus.exchanges).toMatchObject([{ retries: 0 }]);
  });

  it.each([100_000, -10_000, 1.5, 'TOOLONG', 'A\x03'])('sends nothing for %j', async (raw) => {
    await expect(plain().write('@SV1', raw)).rejects.toMatchObject({ kind: 'invalid' });
  });
});
