import type { CALLS } from '@shared/api/contract';
import { startAlarms } from './alarms/start';
import { announce } from './announce';
import { Backups } from './backups/backups';
import { backupHandlers } from './backups/handlers';
import { changeLogHandlers } from './change-log/handlers';
import { changeHandlers } from './changes/handlers';
import { watchUnstored } from './changes/watch-unstored';
import { diagnosticsHandlers } from './diagnostics/handlers';
import type { Handlers } from './handlers';
import { historyHandlers } from './history/handlers';
import { History } from './history/history';
import { monitorHandlers } from './monitor/handlers';
import { lockHandlers } from './lock/handlers';
import { mqttHandlers } from './mqtt/handlers';
import { programHandlers } from './programs/handlers';
import { recipeHandlers } from './recipes/handlers';
import { Recipes } from './recipes/recipes';
import { reportHandlers } from './report/handlers';
import { scanHandlers } from './scan/handlers';
import type { Services } from './services';
import { siteHandlers } from './site/handlers';
import { windowHandlers } from './window-handlers';

/** What is built on the core services. The command line uses these directly. */
export interface Features {
  readonly backups: Backups;
  readonly handlers: Handlers<typeof CALLS>;
  readonly history: History;
  readonly recipes: Recipes;
}

export function startFeatures(services: Services): Features {
  announce(services);
  watchUnstored(services);
  const history = new History(services);
  const backups = new Backups(services);
  const { alarms, handlers: alarmHandlers } = startAlarms(services, history.marks);
  const recipes = new Recipes(services);

  return {
    history,
    backups,
    recipes,
    handlers: {
      ...alarmHandlers,
      ...backupHandlers(services, backups),
      ...changeHandlers(services),
      ...changeLogHandlers(services),
      ...diagnosticsHandlers(services),
      ...historyHandlers(services, history),
      ...monitorHandlers(services),
      ...lockHandlers(services),
      ...mqttHandlers(services, alarms),
      ...programHandlers(services),
      ...recipeHandlers(services, recipes),
      ...reportHandlers(services, backups.library, history),
      ...scanHandlers(services),
      ...siteHandlers(services),
      ...windowHandlers(services),
    },
  };
}
