import { describe, expect, it, vi } from 'vitest';
import { LoopdeskError } from '@shared/errors';
import { run, toyBus } from '../../../test/support/toy-bus';
import { ask, toyDevice, toyExchange } from '../../../test/support/toy-device';
import { NotSent } from './exchange';

const settle = (...work) => run(Promise.allSettled(work));
const slowPoll = { priority: 'poll', timeoutMs: 100, retries: 2 };
/** "<1?aD1>" and "<1=10CF>" at 9600 8N1. */
const [REQUEST_MS, REPLY_MS] = [70 / 9.6, 80 / 9.6];

describe('turns', () => {
  it('go by priority, then in order of arrival', async () => {
    const { bus, texts } = toyBus();
    const order = { '1?a': 'poll', '1?b': 'poll', '2?a': 'user', '2?b': 'user', '1!a7': 'change' };
    await settle(...Object.entries(order).map(([text, priority]) => ask(bus, text, { priority })));
    expect(texts()).toEqual(['1?a', '1!a7', '2?a', '2?b', '1?b']);
  });

  it('let a poll through after every second turn of a user', async () => {
    const { bus, texts } = toyBus();
    const reads = Array.from({ length: 5 }, () => ask(bus, '2?a', { priority: 'user' }));
    const polls = ['1?a', '1?b'].map((text) => ask(bus, text, { priority: 'poll' }));
    await settle(...reads, ...polls);
    expect(texts()).toEqual(['2?a', '2?a', '1?a', '2?a', '2?a', '1?b', '2?a']);
  });

  it('keep their exchanges together', async () => {
    const { bus, texts } = toyBus();
    const pair = bus.turn({ priority: 'poll' }, async (line) => {
      await line.exchange(toyExchange('1?a'));
      await line.exchange(toyExchange('1?b'));
    });
    await settle(pair, ask(bus, '2?a', { priority: 'change' }));
    expect(texts()).toEqual(['1?a', '1?b', '2?a']);
  });

  it('let no poll between the frames of a short change, and share the line in a long one', async () => {
    const { bus, texts } = toyBus();
    const inTurn = async (count, text, priority) => {
      for (let done = 0; done < count; done++) {
        await ask(bus, text, { priority });
        // As a result does on its way up through a driver and a service.
        for (let layer = 0; layer < 20; layer++) await Promise.resolve();
      }
    };
    const order = () => texts().map((text) => (text === '1?a' ? 'c' : 'p'));
    const polls = () => Array.from({ length: 6 }, () => inTurn(1, '2?a', 'poll'));
    await settle(...polls(), inTurn(19, '1?a', 'change'));
    await settle(...polls(), inTurn(3, '1?a', 'change'));
    expect(order().join('')).toBe(`p${'c'.repeat(16)}pcpcpcpp` + 'pcccppppp');
  });

  it("let a change pass a poll's retries, which still come to the same number", async () => {
    const { bus, texts } = toyBus();
    const [poll] = await settle(ask(bus, '3?a', slowPoll), ask(bus, '1?a', { priority: 'change' }));
    expect(texts()).toEqual(['3?a', '1?a', '3?a', '3?a']);
    expect(poll.reason.kind).toBe('no-reply');
  });

  it('start a poll again from the top after a change came between its exchanges', async () => {
    const { bus, line, texts } = toyBus();
    line.faults.once({ kind: 'dead' }, { skip: 1, device: line.devices[0] });
    const poll = bus.turn({ priority: 'poll' }, async (turn) => [
      await turn.exchange(toyExchange('1?a', slowPoll)),
      await turn.exchange(toyExchange('1?b', slowPoll)),
    ]);
    const [{ value }] = await settle(poll, ask(bus, '2?a', { priority: 'change' }));
    expect(value).toEqual(['1=10', '1=11']);
    expect(texts()).toEqual(['1?a', '1?b', '2?a', '1?a', '1?b']);
  });

  it('let a poll end its link before it gives way', async () => {
    const { bus, texts } = toyBus();
    const poll = bus.turn({ priority: 'poll' }, (line) =>
      line
        .exchange(toyExchange('3?a', { timeoutMs: 100, retries: 1 }))
        .finally(() => line.exchange({ ...toyExchange('3?z'), reply: undefined })),
    );
    await settle(poll, ask(bus, '1?a', { priority: 'change' }));
    expect(texts()).toEqual(['3?a', '3?z', '1?a', '3?a', '3?z']);
  });

  it("never repeat what a user's turn has already done", async () => {
    const { bus, texts } = toyBus();
    const turn = bus.turn({ priority: 'user' }, async (line) => {
      await line.exchange(toyExchange('1?a'));
      await line.exchange(toyExchange('3?a', { timeoutMs: 100, retries: 1 }));
    });
    await settle(turn, ask(bus, '2?a', { priority: 'change' }));
    expect(texts()).toEqual(['1?a', '3?a', '3?a', '2?a']);
  });

  it('leave the queue when cancelled, and stop retrying', async () => {
    const { bus, line, texts } = toyBus();
    const abort = new AbortController();
    line.requests.on(() => abort.abort());
    const terms = { ...slowPoll, signal: abort.signal };
    const [onWire, queued] = await settle(ask(bus, '3?a', terms), ask(bus, '1?a', terms));
    const [after] = await settle(ask(bus, '1?b', terms));
    expect(
      [onWire, queued, after].map(({ reason }) => [reason.kind, reason instanceof NotSent]),
    ).toEqual([
      ['cancelled', false],
      ['cancelled', true],
      ['cancelled', true],
    ]);
    expect(texts()).toEqual(['3?a']);
  });

  it('cannot use the line after they have ended', async () => {
    const { bus, texts } = toyBus();
    const kept = await run(bus.turn({ priority: 'user' }, async (line) => line));
    await expect(kept.exchange(toyExchange('1?a'))).rejects.toBeInstanceOf(NotSent);
    expect(texts()).toEqual([]);
  });
});

describe('timing', () => {
  it.each([
    [20, 5],
    [5, 20],
  ])('keeps the larger of the gaps %d and %d after a reply', async (first, second) => {
    const { bus, sent, traffic } = toyBus({ paced: true });
    await settle(ask(bus, '1?a', { gapMs: first }), ask(bus, '2?a', { gapMs: second }));
    const replyEnd = REQUEST_MS + traffic[1].replyMs;
    expect(replyEnd).toBeGreaterThanOrEqual(REQUEST_MS + REPLY_MS);
    expect(sent[1].at - sent[0].at - replyEnd).toBeCloseTo(20, 0);
  });

  it('counts the gap from the last stray byte', async () => {
    const { bus, line, sent } = toyBus({ paced: true });
    line.faults.once({ kind: 'stray', before: [], after: [0xff] });
    line.faults.once({ kind: 'batches', size: 8, everyMs: 15 });
    await settle(ask(bus, '1?a', { gapMs: 20 }), ask(bus, '2?a'));
    expect(sent[1].at - sent[0].at).toBeGreaterThan(REQUEST_MS + REPLY_MS + 15 + 20);
  });

  it('keeps the gap after a request that gets no reply', async () => {
    const { bus, sent } = toyBus({ paced: true });
    const told = { ...toyExchange('3?a', { gapMs: 20 }), reply: undefined };
    await settle(
      bus.turn({ priority: 'user' }, (line) => line.exchange(told)),
      ask(bus, '1?a'),
    );
    expect(sent[1].at - sent[0].at).toBeCloseTo(REQUEST_MS + 20.5, 0);
  });

  it('counts the timeout from the end of the request to the start of the reply', async () => {
    const line = { baud: 300, format: '8N1' };
    const { bus } = toyBus({ paced: true, devices: [toyDevice(1, line, { replyDelayMs: 45 })] });
    expect(await run(ask(bus, '1?a', { line, timeoutMs: 50 }))).toBe('1=10');
    await expect(run(ask(bus, '1?a', { line, timeoutMs: 40 }))).rejects.toThrow(/within 40 ms/);
  });

  it('sets the port for each device, reopening where it must without calling that a loss', async () => {
    const other = { baud: 4800, format: '7E1' };
    const { bus, line, open } = toyBus({ devices: [toyDevice(1), toyDevice(2, other)] });
    open.mockImplementation(async (...given) => ({
      ...(await line.open(...given)),
      configure: async () => false,
    }));
    const asked = [ask(bus, '1?a'), ask(bus, '2?a', { line: other }), ask(bus, '1?b')];
    expect(await run(Promise.all(asked))).toEqual(['1=10', '2=20', '1=11']);
    expect([open.mock.calls.length, bus.connection]).toEqual([3, 0]);
  });
});

describe('a port that fails', () => {
  it('rejects the current and the queued turns, and sends none of them later', async () => {
    const { bus, line, texts } = toyBus();
    line.faults.once({ kind: 'unplug', heard: true });
    const [current, queued] = await settle(ask(bus, '1?a', { retries: 2 }), ask(bus, '1!a7'));
    expect(current.reason.message).toMatch(/connection to COM9 was lost/);
    expect(current.reason).not.toBeInstanceOf(NotSent);
    expect(queued.reason).toBeInstanceOf(NotSent);
    line.replug();
    expect(await run(ask(bus, '1?a'))).toBe('1=10');
    expect([texts(), bus.connection]).toEqual([['1?a', '1?a'], 1]);
  });

  it('does not let a turn go on over the next connection', async () => {
    const { bus, line, texts } = toyBus();
    const turn = bus.turn({ priority: 'change' }, async (own) => {
      await own.exchange(toyExchange('1?a'));
      line.unplug();
      line.replug();
      await own.exchange(toyExchange('1!a7'));
    });
    await expect(run(turn)).rejects.toBeInstanceOf(NotSent);
    expect(texts()).toEqual(['1?a']);
  });

  it('does not call a request unsent that left before its turn gave way', async () => {
    const { bus, line } = toyBus();
    line.faults.once({ kind: 'unplug' }, { skip: 1 });
    const [poll] = await settle(ask(bus, '3?a', slowPoll), ask(bus, '1?a'));
    expect(poll.reason.kind).toBe('port');
    expect(poll.reason).not.toBeInstanceOf(NotSent);
  });

  it('is tried again no faster than the limit', async () => {
    const { bus, line, open } = toyBus({ reopenMs: 250 });
    line.unplug();
    const start = performance.now();
    for (let tries = 0; tries < 3; tries++) {
      await expect(run(ask(bus, '1?a'))).rejects.toBeInstanceOf(NotSent);
    }
    expect([open.mock.calls.length, performance.now() - start]).toEqual([3, 500]);
  });

  it.each([
    ['refuses the bytes', () => Promise.reject(new NotSent('port', 'closed')), true],
    ['fails in mid-write', () => Promise.reject(new Error('EIO')), false],
    ['never finishes a write', () => new Promise(() => {}), false],
  ])('is given up when it %s', async (_title, write, notSent) => {
    const { bus, line, open } = toyBus();
    open.mockImplementationOnce(async (...given) => ({ ...(await line.open(...given)), write }));
    const [{ reason }] = await settle(ask(bus, '1?a'));
    expect([reason.kind, reason instanceof NotSent, bus.connection]).toEqual(['port', notSent, 1]);
    expect(await run(ask(bus, '1?a'))).toBe('1=10');
  });

  it('is given up when it never opens, and is closed should it open after all', async () => {
    const { bus, open } = toyBus();
    const opening = Promise.withResolvers();
    open.mockReturnValueOnce(opening.promise);
    await expect(run(ask(bus, '1?a'))).rejects.toThrow(/does not respond/);
    const close = vi.fn(async () => {});
    opening.resolve({ close });
    await vi.advanceTimersByTimeAsync(1);
    expect(close).toHaveBeenCalledOnce();
  });

  it('is reopened when its handle is dead: reads go on, a waiting change is dropped', async () => {
    const { bus, line, devices } = toyBus();
    await run(ask(bus, '1?a'));
    line.freeze();
    await vi.advanceTimersByTimeAsync(3_600_000);
    const [first, change, read] = await settle(
      ask(bus, '1?a', { priority: 'change', timeoutMs: 1000, retries: 2 }),
      ask(bus, '2!a7', { priority: 'change' }),
      ask(bus, '2?a'),
    );
    expect(first.reason.kind).toBe('no-reply');
    expect(change.reason).toBeInstanceOf(NotSent);
    expect([read.value, devices[1].items.a, bus.connection]).toEqual(['2=20', '20', 1]);
  });

  it('is not taken for dead because one device is', async () => {
    const { bus, open } = toyBus();
    for (let round = 0; round < 10; round++) {
      await settle(ask(bus, '1?a'), ask(bus, '3?a', { timeoutMs: 1000, retries: 2 }));
    }
    expect([open.mock.calls.length, bus.connection]).toEqual([1, 0]);
  });

  it('rejects everything once closed, also while it is still opening', async () => {
    const { bus, texts } = toyBus();
    const results = await settle(ask(bus, '1?a'), ask(bus, '1?b'), bus.close(), ask(bus, '2?a'));
    expect(results.filter(({ reason }) => reason instanceof NotSent)).toHaveLength(3);
    expect(texts()).toEqual([]);
  });

  it("passes on the transport's own advice", async () => {
    const { bus, open } = toyBus();
    open.mockRejectedValue(new LoopdeskError('port', 'Join dialout.'));
    await expect(run(ask(bus, '1?a'))).rejects.toThrow(/^Join dialout\.$/);
  });
});

describe('the monitor', () => {
  it("counts each device's exchanges, failures and reply times", async () => {
    const { bus, line, devices } = toyBus({ paced: true });
    await run(ask(bus, '1?a'));
    devices[0].busyMs = 30;
    line.faults.once({ kind: 'flip-reply', bit: 24 });
    await settle(ask(bus, '1?z', slowPoll), ask(bus, '3?a', slowPoll));
    const [one, three] = bus.statistics().devices;
    expect(one).toMatchObject({ exchanges: 3, damaged: 1, timeouts: 0, refusals: 1 });
    expect(one.replyMs.least).toBeCloseTo(REPLY_MS + 0.5, 0);
    expect(one.replyMs.most).toBeGreaterThan(30 + REPLY_MS);
    expect(one.replyMs.mean).toBeCloseTo((one.replyMs.least + one.replyMs.most) / 2);
    expect(three).toMatchObject({ device: 'toy 3', exchanges: 3, timeouts: 3, replyMs: null });
    bus.resetCounts();
    expect(bus.statistics().devices).toEqual([]);
  });

  it('gives the share of the last ten seconds in which the line was taken', async () => {
    const { bus } = toyBus();
    await vi.advanceTimersByTimeAsync(20_000);
    await settle(ask(bus, '3?a', { timeoutMs: 2500 }));
    expect(bus.statistics().load).toBeCloseTo(0.25, 2);
    await vi.advanceTimersByTimeAsync(10_000);
    expect(bus.statistics().load).toBe(0);
  });
});
