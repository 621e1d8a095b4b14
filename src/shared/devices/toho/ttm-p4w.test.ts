import { describe, expect, it } from 'vitest';
import { declaredRows, shown, typedRows, written } from '../../../../test/support/declared-device';
import { USER_DECIMALS, USER_TIME_UNIT } from '../rules';
import { viewOf } from '../view';
import { TTM_P4W } from './ttm-p4w';

/** Section 8: identifier, register, access. */
const TABLE = `
  PV1 0000 r, SV1 0002 r, MV1 0004 r, MV2 0006 r, DOM 0008 r, DIM 000A r, STA 000C r,
  PTM 000E r, STM 0010 r, S01 0100 rw, S02 0102 rw, S03 0104 rw, S04 0106 rw, S05 0108 rw,
  S06 010A rw, S07 010C rw, S08 010E rw, S09 0110 rw, S10 0112 rw, S11 0114 rw, S12 0116 rw,
  S13 0118 rw, S14 011A rw, S15 011C rw, S16 011E rw, S17 0120 rw, S18 0122 rw, S19 0124 rw,
  S20 0126 rw, S21 0128 rw, S22 012A rw, S23 012C rw, S24 012E rw, S25 0130 rw, S26 0132 rw,
  S27 0134 rw, S28 0136 rw, S29 0138 rw, S30 013A rw, S31 013C rw, S32 013E rw, S33 0140 rw,
  S34 0142 rw, S35 0144 rw, S36 0146 rw, S37 0148 rw, S38 014A rw, S39 014C rw, S40 014E rw,
  S41 0150 rw, S42 0152 rw, S43 0154 rw, S44 0156 rw, S45 0158 rw, S46 015A rw, S47 015C rw,
  S48 015E rw, S49 0160 rw, S50 0162 rw, S51 0164 rw, S52 0166 rw, S53 0168 rw, S54 016A rw,
  S55 016C rw, S56 016E rw, S57 0170 rw, S58 0172 rw, S59 0174 rw, S60 0176 rw, S61 0178 rw,
  S62 017A rw, S63 017C rw, S64 017E rw, T01 0180 rw, T02 0182 rw, T03 0184 rw, T04 0186 rw,
  T05 0188 rw, T06 018A rw, T07 018C rw, T08 018E rw, T09 0190 rw, T10 0192 rw, T11 0194 rw,
  T12 0196 rw, T13 0198 rw, T14 019A rw, T15 019C rw, T16 019E rw, T17 01A0 rw, T18 01A2 rw,
  T19 01A4 rw, T20 01A6 rw, T21 01A8 rw, T22 01AA rw, T23 01AC rw, T24 01AE rw, T25 01B0 rw,
  T26 01B2 rw, T27 01B4 rw, T28 01B6 rw, T29 01B8 rw, T30 01BA rw, T31 01BC rw, T32 01BE rw,
  T33 01C0 rw, T34 01C2 rw, T35 01C4 rw, T36 01C6 rw, T37 01C8 rw, T38 01CA rw, T39 01CC rw,
  T40 01CE rw, T41 01D0 rw, T42 01D2 rw, T43 01D4 rw, T44 01D6 rw, T45 01D8 rw, T46 01DA rw,
  T47 01DC rw, T48 01DE rw, T49 01E0 rw, T50 01E2 rw, T51 01E4 rw, T52 01E6 rw, T53 01E8 rw,
  T54 01EA rw, T55 01EC rw, T56 01EE rw, T57 01F0 rw, T58 01F2 rw, T59 01F4 rw, T60 01F6 rw,
  T61 01F8 rw, T62 01FA rw, T63 01FC rw, T64 01FE rw, PVS 0300 rw, PVG 0302 rw, DIR 0304 rw,
  IN 0306 rw, SLH 0308 rw, SLL 030A rw, PAT 030C rw, PSV 030E rw, PPV 0310 rw, T1 0312 rw,
  T2 0314 rw, WZ 0316 rw, WT 0318 rw, AL1 031A rw, AL2 031C rw, AD1 031E rw, AD2 0320 rw,
  TSN 0322 rw, TSF 0324 rw, A01 0326 rw, A02 0328 rw, A03 032A rw, A04 032C rw, A05 032E rw,
  A06 0330 rw, A07 0332 rw, A08 0334 rw, A09 0336 rw, A10 0338 rw, A11 033A rw, A12 033C rw,
  A13 033E rw, A14 0340 rw, A15 0342 rw, A16 0344 rw, A17 0346 rw, A18 0348 rw, A19 034A rw,
  A20 034C rw, A21 034E rw, A22 0350 rw, A23 0352 rw, A24 0354 rw, A25 0356 rw, A26 0358 rw,
  A27 035A rw, A28 035C rw, A29 035E rw, A30 0360 rw, A31 0362 rw, A32 0364 rw, A33 0366 rw,
  A34 0368 rw, A35 036A rw, A36 036C rw, A37 036E rw, A38 0370 rw, A39 0372 rw, A40 0374 rw,
  A41 0376 rw, A42 0378 rw, A43 037A rw, A44 037C rw, A45 037E rw, A46 0380 rw, A47 0382 rw,
  A48 0384 rw, A49 0386 rw, A50 0388 rw, A51 038A rw, A52 038C rw, A53 038E rw, A54 0390 rw,
  A55 0392 rw, A56 0394 rw, A57 0396 rw, A58 0398 rw, A59 039A rw, A60 039C rw, A61 039E rw,
  A62 03A0 rw, A63 03A2 rw, A64 03A4 rw, TRN 03A6 rw, TRH 03A8 rw, TRL 03AA rw, ERU 03AC rw,
  LOC 03AE rw, PRT 03B0 r, COM 03B2 r, BPS 03B4 r, ADR 03B6 r, AWT 03B8 rw, CNT 0400 rw,
  OU1 0402 rw, OU2 0404 rw, P11 0406 rw, P12 0408 rw, P13 040A rw, I1 040C rw, I2 040E rw,
  I3 0410 rw, D1 0412 rw, D2 0414 rw, D3 0416 rw, AS1 0418 rw, AS2 041A rw, AS3 041C rw,
  AT1 041E rw, AT2 0420 rw, AT3 0422 rw, PM1 0424 rw, PM2 0426 rw, P21 0428 rw, P22 042A rw,
  P23 042C rw, C1 042E rw, CP1 0430 rw, FD1 0432 rw, C2 0434 rw, CP2 0436 rw, FD2 0438 rw,
  DB 043A rw, AL1 0500 rw, AH1 0502 rw, AL2 0504 rw, AH2 0506 rw, STR 1000 w, RUN 1002 rw,
`;

describe('the TTM-P4W', () => {
  it('has every row of the manual', () => {
    expect(declaredRows(TTM_P4W.parameters)).toEqual(typedRows(TABLE));
  });

  it.each(['AL1', 'AL2'])(
    'writes both items called %s over Modbus, and neither over toho',
    (identifier) => {
      const at = (protocol) => viewOf(TTM_P4W, protocol).at(identifier);
      expect(at('modbus-rtu').map(({ access }) => access)).toEqual(['rw', 'rw']);
      expect(at('toho').map(({ access }) => access)).toEqual(['r', 'r']);
      for (const { note } of at('toho')) expect(note).toContain('could change the wrong one');
    },
  );

  it('shows counts until the user gives the decimals and the time unit', () => {
    expect(shown(TTM_P4W, 'pv', { pv: -9999 })).toBe('-9999 counts');
    expect(shown(TTM_P4W, 'pv', { pv: -9999, [USER_DECIMALS]: 1 })).toBe('-999.9 °C');
    expect(() => written(TTM_P4W, 'step1.time', '1:30')).toThrow('time unit is not known');
    expect(written(TTM_P4W, 'step1.time', '1:30', { [USER_TIME_UNIT]: 'm:ss' })).toBe(130);
  });

  it('locks the common settings of section 8.3 while it runs, and no others', () => {
    const locked = TTM_P4W.parameters.filter(({ writable }) => writable?.when.key === 'run');
    const common = TTM_P4W.parameters.filter(
      ({ register, access }) => register!.startsWith('03') && access === 'rw',
    );
    expect(locked).toEqual(common);
  });
});
