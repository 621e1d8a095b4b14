import type { Command } from 'commander';
import { MODELS } from '@shared/devices/catalogue';
import { protocolsOf } from '@shared/devices/view';
import { print, printJson, table, type JsonOption } from '../output';

export function define(command: Command): void {
  command
    .description('list the supported models')
    .option('--json', 'print the result as JSON')
    .action(({ json }: JsonOption) => {
      const models = MODELS.map((model) => {
        const { id, maker, name, description } = model;
        return { model: id, maker, name, description, protocols: protocolsOf(model) };
      });
      if (json) return printJson(models);
      const rows = models.map(({ model, maker, name, description, protocols }) => [
        model,
        `${maker} ${name}`,
        description,
        protocols.join(', '),
      ]);
      print(table([['MODEL', 'NAME', 'KIND', 'PROTOCOLS'], ...rows]));
    });
}
