import type { Link } from '@shared/devices/line';
import type { Raw } from '@shared/devices/rules';
import type { Program } from '@shared/programs/program';
import { SAMPLE_PROGRAMS } from '@shared/programs/samples';
import type { UserScale } from '@shared/site/site';

export interface DemoDevice {
  /** Stable, because history and backups are filed under it. */
  readonly id: string;
  readonly name: string;
  readonly model: string;
  /** What differs from the factory settings. */
  readonly link?: Partial<Link>;
  /** Raw values that differ from the declared ones. */
  readonly initial?: Readonly<Record<string, Raw>>;
  readonly scale?: UserScale;
  readonly program?: Program;
}

export interface DemoLine {
  readonly path: string;
  readonly name: string;
  readonly devices: readonly DemoDevice[];
}

const RUNNING = { run: 1 };
const { anneal, cure, cycling } = SAMPLE_PROGRAMS;

/** The lines are short and fast enough for every device to be polled each second. */
// prettier-ignore
export const DEMO_LINES: readonly DemoLine[] = [
  {
    // Three protocols at their factory speeds, as a scan would meet them.
    path: 'sim:',
    name: 'Paint shop',
    devices: [
      { id: 'demo-curing-oven', name: 'Curing oven', model: 'ttm-000w' },
      { id: 'demo-dryer-1', name: 'Dryer zone 1', model: 'mac3', program: cure, link: { address: 2 } },
      { id: 'demo-dryer-2', name: 'Dryer zone 2', model: 'mac3', program: cure, link: { address: 3 },
        initial: { pv: 1800, sv1: 1800, 'pid1.p': 45, 'pid1.i': 180 } },
      { id: 'demo-infrared-bank', name: 'Infrared bank', model: 'ch01p', link: { address: 4 } },
    ],
  },
  {
    path: 'sim:furnaces',
    name: 'Heat treatment',
    devices: [
      { id: 'demo-hardening-furnace', name: 'Hardening furnace', model: 'sr253', link: { baud: 19200 },
        initial: { pv: 8500, sv1: 8500 } },
      { id: 'demo-tempering-furnace', name: 'Tempering furnace', model: 'fp93', program: anneal, link: { address: 2, baud: 19200 } },
      { id: 'demo-annealing-furnace', name: 'Annealing furnace', model: 'tp30', program: anneal, link: { address: 3, baud: 19200 } },
      { id: 'demo-salt-bath', name: 'Salt bath', model: 'mac50', program: anneal, link: { protocol: 'modbus-rtu', address: 4, baud: 19200 } },
    ],
  },
  {
    path: 'sim:laboratory',
    name: 'Laboratory',
    devices: [
      { id: 'demo-test-kiln', name: 'Test kiln', model: 'ttm-p4w', program: anneal, link: { baud: 19200 }, initial: RUNNING },
      { id: 'demo-water-bath', name: 'Water bath', model: 'vs3', link: { address: 2, baud: 9600 }, initial: RUNNING },
      { id: 'demo-ageing-oven', name: 'Ageing oven', model: 'vs4', program: cycling, link: { address: 3, baud: 9600 },
        initial: { ...RUNNING, pv: 1050, sv: 1050 } },
    ],
  },
  {
    path: 'sim:utilities',
    name: 'Utilities',
    devices: [
      { id: 'demo-flue-gas', name: 'Flue gas', model: 'sd24', link: { baud: 9600 },
        initial: { 'input.range': 5, pv: 2150, 'event1.point': 3000 } },
      { id: 'demo-quench-oil', name: 'Quench oil', model: 'sd20', link: { address: 2, baud: 9600 }, initial: { 'input.type': 0 } },
      { id: 'demo-exhaust-damper', name: 'Exhaust damper', model: 'em70', link: { address: 3, baud: 9600 } },
      { id: 'demo-booth-humidity', name: 'Booth humidity', model: 'tht-500', link: { address: 4, baud: 19200 } },
    ],
  },
  {
    path: 'sim:diffusion',
    name: 'Diffusion bay',
    devices: [
      { id: 'demo-tube-1', name: 'Oxidation tube', model: 'tymkon', link: { address: 1 } },
      { id: 'demo-tube-2', name: 'Anneal tube', model: 'tymkon', link: { address: 2 } },
    ],
  },
  {
    path: 'sim:etching',
    name: 'Etching bench',
    devices: [{ id: 'demo-etch-timers', name: 'Etch bath timers', model: 'tt-5' }],
  },
  {
    path: 'sim:exposure',
    name: 'Exposure room',
    devices: [{ id: 'demo-lamp-timers', name: 'UV lamp timers', model: 'tt-10' }],
  },
];
