import { describe, expect, it } from 'vitest';
import { declaredRows, shown, typedRows, written } from '../../../../test/support/declared-device';
import { viewOf } from '../view';
import { TTM_000W } from './ttm-000w';

/** Section 9: identifier, register, access. */
const TABLE = `
  PV1 0000 r, SV1 0002 rw, PR1 0004 rw, PR2 0006 rw, PR3 0008 rw, PR4 000A rw, PR5 000C rw,
  PR6 000E rw, PR7 0010 rw, PR8 0012 rw, PR9 0014 rw, INP 0016 rw, PVG 0018 rw, PVS 001A rw,
  PDF 001C rw, DP 001E rw, FU 0020 rw, LOC 0022 rw, SLH 0024 rw, SLL 0026 rw, MD 0028 rw,
  CNT 002A rw, DIR 002C rw, MV1 002E rw, TUN 0030 rw, ATG 0032 rw, ATC 0034 rw, P1 0036 rw,
  I1 0038 rw, D1 003A rw, T1 003C rw, ARW 003E rw, MH1 0040 rw, ML1 0042 rw, C1 0044 rw,
  CP1 0046 rw, MV2 0048 rw, P2 004A rw, T2 004C rw, MH2 004E rw, ML2 0050 rw, C2 0052 rw,
  CP2 0054 rw, PBB 0056 rw, DB 0058 rw, RP1 005A rw, RP2 005C rw, E1F 005E rw, E1H 0060 rw,
  E1L 0062 rw, E1C 0064 rw, E1T 0066 rw, E1B 0068 rw, E1P 006A rw, CM1 006C r, CT1 006E rw,
  E2F 0070 rw, E2H 0072 rw, E2L 0074 rw, E2C 0076 rw, E2T 0078 rw, E2B 007A rw, E2P 007C rw,
  CM2 007E r, CT2 0080 rw, DIF 0082 rw, DIP 0084 rw, SV2 0086 rw, PRT 0088 rw, COM 008A rw,
  BPS 008C rw, ADR 008E rw, AWT 0090 rw, MOD 0092 rw, TMO 0094 rw, TMF 0096 rw, H/M 0098 rw,
  TSV 009A rw, TIM 009C rw, TIA 009E r, TRF 00A0 rw, TRP 00A2 rw, TRH 00A4 rw, TRL 00A6 rw,
  TST 00A8 rw, OM1 00AA r, EM1 00AC r, AT 00AE rw, STR 00B0 w,
`;

const toho = viewOf(TTM_000W, 'toho');
const modbus = viewOf(TTM_000W, 'modbus-rtu');

describe('the TTM-000W', () => {
  it('has every row of the manual, in two registers each', () => {
    expect(declaredRows(modbus.parameters)).toEqual(typedRows(TABLE));
    expect(new Set(modbus.parameters.map(({ words }) => words))).toEqual(new Set([2]));
  });

  it('scales PV and SV by DP as section 3.5 does, and P by one decimal', () => {
    const texts = [0, 1, 2, 3].map((decimals) =>
      shown(TTM_000W, 'pv', { pv: -1999, 'input.decimals': decimals }),
    );
    expect(texts).toEqual(['-1999 °C', '-199.9 °C', '-19.99 °C', '-1.999 °C']);
    expect(written(TTM_000W, 'sv', '-10.00', { 'input.decimals': 2 })).toBe(-1000);
    expect(written(TTM_000W, '@P1', '1.0')).toBe(0x0a);
  });

  it('never takes HHHHH or LLLLL for a value', () => {
    expect(shown(TTM_000W, 'pv', { pv: 'HHHHH' })).toBe('Over range or broken sensor');
    expect(shown(TTM_000W, 'pv', { pv: 'LLLLL' })).toBe('Under range');
  });

  it('reads the output monitor from the right', () => {
    expect(shown(TTM_000W, 'outputs', { outputs: 1001 })).toBe('Output 1, Event 2 (01001)');
  });

  it('has the blind settings over toho only, without hiding the items themselves', () => {
    expect(toho.parameter('@SV1').key).toBe('sv');
    expect(toho.parameter('@sv1').key).toBe('sv');
    expect(toho.parameter('@L:SV1').key).toBe('blind.sv');
    for (const set of [0, 1, 2, 3, 4, 5, 6, 7, 8]) {
      expect(toho.parameter(`@00${set}`)).toMatchObject({ location: `L:00${set}`, access: 'rw' });
    }
    expect(() => modbus.parameter('@000')).toThrow('no parameter');
  });

  it('lists every item at a location that leads back to it', () => {
    const reached = TTM_000W.parameters.map(({ location }) => toho.parameter(`@${location}`).key);
    expect(reached).toEqual(TTM_000W.parameters.map(({ key }) => key));
  });

  it('needs MOD to be 1 over toho, and not over Modbus', () => {
    expect(toho.parameter(toho.writeMode!.key).location).toBe('MOD');
    expect(toho.writeMode).toMatchObject({ enter: 1, leave: 0 });
    expect(modbus.writeMode).toBeUndefined();
  });

  it('waits more than 6 s for a store', () => {
    expect(toho.parameter(toho.command('store').writes).timeoutMs).toBeGreaterThan(6000);
  });

  it('runs with MD 0, goes to manual with 1 and stops with 2', () => {
    expect(['run', 'manual', 'stop'].map((key) => toho.command(key).raw)).toEqual([0, 1, 2]);
  });

  it('warns of each setting that drops the link', () => {
    const dropping = toho.parameters.filter(
      ({ dropsLink, consequences }) => dropsLink && consequences,
    );
    expect(dropping.map(({ location }) => location)).toEqual(['PRT', 'COM', 'BPS', 'ADR']);
    expect(written(TTM_000W, '@BPS', '9600')).toBe(96);
  });
});
