import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { textOf } from '@main/protocols/bytes';
import { run, toyBus } from '../../../test/support/toy-bus';
import { ask, toyDevice, toyExchange, toyFrame } from '../../../test/support/toy-device';

const once = { timeoutMs: 100 };
const thrice = { timeoutMs: 100, retries: 2 };
const kinds = (traffic) => traffic.map(({ kind }) => kind);

describe.each([{ paced: true }, { paced: false }])('on a line with %o', (options) => {
  describe('an adapter that echoes', () => {
    it('is recognised on a read, and remembered for a write', async () => {
      const { bus, line, traffic } = toyBus(options);
      line.faults.add({ kind: 'echo' });
      expect(await run(ask(bus, '1?a'))).toBe('1=10');
      expect(await run(ask(bus, '1!a7'))).toBe('1!a7');
      expect(kinds(traffic)).toEqual(['sent', 'echo', 'received', 'sent', 'echo', 'received']);
    });

    it.each(['declared', 'seen on a read', 'not known'])(
      'is no success for a write that is its own reply, where the echo is %s',
      async (known) => {
        const { bus, line } = toyBus({ ...options, echo: known === 'declared' });
        line.faults.add({ kind: 'echo' });
        if (known === 'seen on a read') await run(ask(bus, '1?a'));
        await expect(run(ask(bus, '3!a7', thrice))).rejects.toThrow(/Only the echo/);
      },
    );

    it('is looked for again on a new connection', async () => {
      const { bus, line } = toyBus(options);
      await run(ask(bus, '1?a'));
      line.unplug();
      line.replug();
      line.faults.add({ kind: 'echo' });
      await expect(run(ask(bus, '3!a7', once))).rejects.toThrow(/Only the echo/);
    });

    it.each([true, false])('(%s) lets a first write through, once', async (echoes) => {
      const { bus, line, devices } = toyBus(options);
      if (echoes) line.faults.add({ kind: 'echo' });
      const replies = vi.spyOn(devices[0].responder, 'receive');
      expect(await run(ask(bus, '1!a7', once))).toBe('1!a7');
      expect(replies.mock.results.flatMap(({ value }) => value)).toHaveLength(1);
    });

    it('does not swallow a reply that starts with its request', async () => {
      const { bus } = toyBus(options);
      await run(ask(bus, '1?a'));
      const reply = { mirrorsRequest: false };
      expect(await run(ask(bus, '1!a7', { ...once, reply }))).toBe('1!a7');
    });
  });

  it('finds the reply between stray bytes, and shows them', async () => {
    const { bus, line, traffic } = toyBus(options);
    line.faults.add({ kind: 'stray' });
    expect(await run(ask(bus, '1?a'))).toBe('1=10');
    await vi.advanceTimersByTimeAsync(200);
    expect(traffic.slice(1).map(({ kind, bytes }) => [kind, textOf(bytes)])).toEqual([
      ['discarded', '\x00'],
      ['received', '<1=10CF>'],
      ['discarded', '\xff'],
    ]);
  });

  it.each([1, 3])('joins a reply that comes %d bytes at a time, past the timeout', async (size) => {
    const { bus, line } = toyBus(options);
    line.faults.add({ kind: 'batches', size });
    expect(await run(ask(bus, '1?a', { timeoutMs: 20 }))).toBe('1=10');
  });

  it("ignores another sender's frame", async () => {
    const { bus, line, traffic } = toyBus(options);
    await run(ask(bus, '2?a'));
    line.faults.once({ kind: 'other-sender' });
    expect(await run(ask(bus, '1?a'))).toBe('1=10');
    expect(traffic.at(-2)).toMatchObject({ kind: 'discarded', bytes: [...toyFrame('2=20')] });
  });

  it.each(['flip-reply', 'flip-request'])('retries after any %s', async (kind) => {
    const { bus, line, sent } = toyBus(options);
    for (let bit = 0; bit < 56; bit++) {
      line.faults.once({ kind, bit });
      expect(await run(ask(bus, '1?a', thrice))).toBe('1=10');
    }
    expect(sent).toHaveLength(2 * 56);
  });

  it.each([
    [{ kind: 'flip-reply', bit: 24 }, 'bad-reply', /wrong sum.*9600 8N1.*same address/],
    [{ kind: 'cut-short' }, 'bad-reply', /cut short/],
    [{ kind: 'dead' }, 'no-reply', /toy 1 on COM9.*wiring.*address.*9600 8N1/],
  ])('names a lasting %o after the last retry', async (fault, kind, message) => {
    const { bus, line, sent } = toyBus(options);
    line.faults.add(fault);
    const error = await run(ask(bus, '1?a', thrice)).catch((reason) => reason);
    expect(error).toMatchObject({ kind, message: expect.stringMatching(message) });
    expect(sent).toHaveLength(3);
  });

  it('hears two devices with one address as garbled', async () => {
    const { bus } = toyBus({ ...options, devices: [toyDevice(1), toyDevice(1)] });
    await expect(run(ask(bus, '1?a', once))).rejects.toThrow(/same address/);
  });

  it('gives up in bounded time under endless noise, and recovers', async () => {
    const { bus, line, traffic } = toyBus(options);
    line.setNoise(true);
    const start = performance.now();
    await expect(run(ask(bus, '1?a', { ...thrice, gapMs: 5 }))).rejects.toThrow(/garbled/);
    expect(performance.now() - start).toBeLessThan(3 * (100 + 100 + 2100));
    expect(Math.max(...traffic.map(({ bytes }) => bytes.length))).toBeLessThan(2000);
    line.setNoise(false);
    expect(await run(ask(bus, '1?b', thrice))).toBe('1=11');
  });

  describe('a late reply', () => {
    it("is not taken for the next request's, which leaves as soon as it has come", async () => {
      const { bus, line, sent, traffic } = toyBus(options);
      line.faults.once({ kind: 'late', ms: 150 });
      line.faults.once({ kind: 'late', ms: 80 });
      await expect(run(ask(bus, '1?a', once))).rejects.toThrow(/No reply/);
      expect(await run(ask(bus, '1?b', once))).toBe('1=11');
      expect(kinds(traffic)).toEqual(['sent', 'timeout', 'late', 'sent', 'received']);
      expect(traffic[2]).toMatchObject({ device: 'toy 1', summary: '1=10 (to 1?a)' });
      expect(sent[1].at - sent[0].at).toBeLessThan(170);
    });

    it.each([120, 180, 250])('by %d ms each time gives only right values', async (ms) => {
      const { bus, line } = toyBus(options);
      line.faults.add({ kind: 'late', ms });
      const reads = ['1?a', '1?b', '1?a', '1?b'].map((text) => ask(bus, text, thrice));
      expect(await run(Promise.all(reads))).toEqual(['1=10', '1=11', '1=10', '1=11']);
    });

    it('does not hold up a request that gets no reply, and is still awaited after it', async () => {
      const { bus, line, sent } = toyBus(options);
      line.faults.once({ kind: 'late', ms: 200 });
      line.faults.once({ kind: 'lose-reply' }, { skip: 1 });
      line.faults.once({ kind: 'late', ms: 90 });
      await expect(run(ask(bus, '1?a', once))).rejects.toThrow(/No reply/);
      const told = { ...toyExchange('1?z'), reply: undefined };
      await run(bus.turn({ priority: 'user' }, (own) => own.exchange(told)));
      expect(sent[1].at - sent[0].at).toBeLessThan(112);
      expect(await run(ask(bus, '1?b', once))).toBe('1=11');
    });

    it('may finish when it is still coming in at the end of the wait', async () => {
      const { bus, line, traffic } = toyBus(options);
      line.faults.once({ kind: 'late', ms: 250 });
      line.faults.once({ kind: 'batches', size: 1 });
      await run(Promise.allSettled([ask(bus, '1?a', once), ask(bus, '1?b', once)]));
      expect(kinds(traffic)).toEqual(['sent', 'timeout', 'late', 'sent', 'received']);
    });

    it("is still awaited for a retry that got the first attempt's reply", async () => {
      const { bus, line } = toyBus(options);
      for (const ms of [110, 280, 60]) line.faults.once({ kind: 'late', ms });
      const reads = ['1?a', '1?b'].map((text) => ask(bus, text, thrice));
      expect(await run(Promise.all(reads))).toEqual(['1=10', '1=11']);
    });

    it('holds up only its own device', async () => {
      const { bus, texts, sent } = toyBus(options);
      await run(
        Promise.allSettled(['3?a', '3?b', '1?a', '2?a'].map((text) => ask(bus, text, once))),
      );
      expect(texts()).toEqual(['3?a', '1?a', '2?a', '3?b']);
      expect(sent[1].at - sent[0].at).toBeLessThan(112);
    });

    it('is not waited for where replies are tagged, or where it came damaged', async () => {
      const { bus, line, sent } = toyBus(options);
      line.faults.once({ kind: 'flip-reply', bit: 24 });
      await run(Promise.all([ask(bus, '1?a', thrice), ask(bus, '1?b')]));
      const tagged = { ...once, reply: { tagged: true } };
      await run(Promise.allSettled([ask(bus, '3?a', tagged), ask(bus, '3?b', tagged)]));
      expect(sent[2].at - sent[1].at).toBeLessThan(20);
      expect(sent[4].at - sent[3].at).toBeLessThan(112);
    });

    it("is not taken for another device's where replies carry no address", async () => {
      const { bus, line } = toyBus(options);
      const reply = { answers: (message) => message[1] === '=' };
      line.faults.once({ kind: 'late', ms: 130 });
      line.faults.once({ kind: 'late', ms: 60 });
      await expect(run(ask(bus, '1?a', { ...once, reply }))).rejects.toThrow(/No reply/);
      expect(await run(ask(bus, '2?a', { ...thrice, reply }))).toBe('2=20');
    });

    it('is credited to its device while a scan has moved on', async () => {
      const { bus, line, traffic } = toyBus(options);
      line.faults.once({ kind: 'late', ms: 400 });
      await run(Promise.allSettled([ask(bus, '1?a', { timeoutMs: 30 }), ask(bus, '3?a')]));
      expect(traffic.filter(({ kind }) => kind === 'late')).toMatchObject([{ device: 'toy 1' }]);
    });
  });

  it('gives the right value or a named failure under any mix of faults', async () => {
    const { bus, line } = toyBus({ ...options, seed: 7 });
    const plain = [
      'echo',
      'stray',
      'flip-request',
      'flip-reply',
      'cut-short',
      'dead',
      'lose-reply',
    ];
    const timed = [120, 200, 260].map((ms) => ({ kind: 'late', ms }));
    for (const fault of [...plain.map((kind) => ({ kind })), ...timed]) {
      line.faults.add(fault, { chance: 0.08 });
    }
    const request = fc.record({
      text: fc.constantFrom('1?a', '1?b', '2?a', '2?b', '3?a'),
      priority: fc.constantFrom('poll', 'user', 'change'),
      retries: fc.nat(2),
    });
    const right = { '1?a': '1=10', '1?b': '1=11', '2?a': '2=20', '2?b': '2=21' };
    let answered = 0;
    const holds = async (requests) => {
      const asked = requests.map(({ text, ...terms }) => ask(bus, text, { ...once, ...terms }));
      for (const [index, result] of (await run(Promise.allSettled(asked))).entries()) {
        if (result.reason) expect(['no-reply', 'bad-reply', 'port']).toContain(result.reason.kind);
        else expect(result.value).toBe(right[requests[index].text]);
        answered += Number(!result.reason);
      }
    };
    await fc.assert(fc.asyncProperty(fc.array(request), holds), { numRuns: 150 });
    expect(answered).toBeGreaterThan(300);
  });
});
