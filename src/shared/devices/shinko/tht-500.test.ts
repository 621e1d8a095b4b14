import { describe, expect, it } from 'vitest';
import { declaredRows, shown, typedRows, written } from '../../../../test/support/declared-device';
import { completeLink } from '../link';
import { viewOf } from '../view';
import { THT_500 } from './tht-500';

/** Sections 7.1 and 7.2, and the objects of section 6.5. */
const TABLE = `0001 rw, 0002 rw, 0003 rw, 0004 rw, 0005 rw, 0006 rw,
  0080 r, 0081 r, 0082 r, 0083 r, 0090 r, 0091 r, 00A0 r, 00A1 r`;
const OBJECTS = '2B:00 r, 2B:01 r, 2B:02 r';

describe('the THT-500', () => {
  it('has every row of the manual, and its identification over Modbus only', () => {
    expect(declaredRows(viewOf(THT_500, 'shinko').parameters)).toEqual(typedRows(TABLE));
    expect(declaredRows(viewOf(THT_500, 'modbus-rtu').parameters)).toEqual(
      typedRows(`${TABLE}, ${OBJECTS}`),
    );
  });

  it('shows whole units, with humidity as its PV', () => {
    expect(shown(THT_500, '@0080', { wetBulb: 0x19 })).toBe('25 °C');
    expect(shown(THT_500, '@0081', { pv: 55 })).toBe('55 %RH');
  });

  it('numbers Modbus RTU 2, unlike the TOHO controllers', () => {
    expect(written(THT_500, 'line.protocol', 'Modbus RTU')).toBe(2);
  });

  it('is shipped as number 0, and is never asked at an address that does not answer', () => {
    expect(completeLink(THT_500)).toMatchObject({
      protocol: 'shinko',
      address: 0,
      baud: 9600,
      format: '7E1',
    });
    expect(() => completeLink(THT_500, { address: 95 })).toThrow('0 to 94');
    expect(() => completeLink(THT_500, { protocol: 'modbus-ascii', address: 0 })).toThrow(
      '1 to 95',
    );
  });

  it.each([
    ['line.protocol', 1, 'broadcast'],
    ['line.protocol', 2, '7 data bits'],
    ['line.protocol', 0, 'global'],
    ['line.address', 0, 'broadcast'],
    ['line.address', 95, 'global'],
  ])('warns that %s = %i may strand it', (key, raw, cause) => {
    const warnings = viewOf(THT_500)
      .parameter(key)
      .consequences!.filter(({ to }) => to?.includes(raw));
    expect(warnings).toContainEqual(
      expect.objectContaining({ severity: 'danger', text: expect.stringContaining(cause) }),
    );
  });
});
