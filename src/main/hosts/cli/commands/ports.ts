import type { Command } from 'commander';
import { listPorts } from '@main/bus/transports/list-ports';
import { print, printJson, say, table, type JsonOption } from '../output';

export function define(command: Command): void {
  command
    .description("list this machine's serial ports")
    .option('--json', 'print the result as JSON')
    .action(async ({ json }: JsonOption) => {
      const ports = await listPorts();
      if (json) return printJson(ports);
      if (ports.length === 0) {
        return say('No serial port was found. Plug the adapter in, or check its driver.');
      }
      print(
        table(ports.map((port) => [port.path, port.description ?? '', port.serialNumber ?? ''])),
      );
    });
}
