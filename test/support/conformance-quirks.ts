import type { DeclaredInstrument } from '@main/simulator/instruments/declared-instrument';
import type { ProtocolId } from '@shared/devices/line';
import { numbersBelow, PROTOCOL_VERSION, TYMKON, ZONE_MODE } from '@shared/devices/tymkon/facts';

/** What a protocol does that no declaration says. */
interface Quirks {
  /** Brings values that the protocol ties together into agreement. */
  reconcile?(instrument: DeclaredInstrument): void;
  /** By key, the writes that do not arrive as they were given. */
  arrivesAs?: Record<string, object>;
}

export const QUIRKS: Partial<Record<ProtocolId, Quirks>> = {
  // STR carries no data.
  toho: { arrivesAs: { store: { key: 'store', raw: 0 } } },
  sd20: { arrivesAs: { localMode: { key: 'comMode', raw: 0 } } },
  ttio: {
    // A time above the session limit is acknowledged and dropped.
    reconcile(instrument) {
      const limits = instrument.view.parameters.filter(({ key }) => key.endsWith('.maxMinutes'));
      for (const { key } of limits) instrument.show(key, 99);
    },
  },
  tymkon: {
    // The extended status has no zone PV of its own, and old firmware has no extended status.
    reconcile(instrument) {
      for (const zone of numbersBelow(TYMKON.zones)) {
        instrument.show(`zone${zone}.mode`, ZONE_MODE.spike);
        instrument.show(`zone${zone}.spike`, instrument.number(`zone${zone}.pv`));
      }
      if ('refused' in instrument.read('zone0.mode')) {
        instrument.show('identity.firmware', String(PROTOCOL_VERSION.original));
      }
    },
    arrivesAs: { 'control.clock': { key: 'control.clock', raw: '0045133000' } },
  },
};
