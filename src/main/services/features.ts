import type { CALLS } from '@shared/api/contract';
import { announce } from './announce';
import { Backups } from './backups/backups';
import { backupHandlers } from './backups/handlers';
import { changeHandlers } from './changes/handlers';
import { watchUnstored } from './changes/watch-unstored';
import { diagnosticsHandlers } from './diagnostics/handlers';
import type { Handlers } from './handlers';
import { recipeHandlers } from './recipes/handlers';
import { Recipes } from './recipes/recipes';
import type { Services } from './services';
import { siteHandlers } from './site/handlers';
import { windowHandlers } from './window-handlers';

/** What is built on the core services. The command line uses these directly. */
export interface Features {
  readonly backups: Backups;
  readonly handlers: Handlers<typeof CALLS>;
  readonly recipes: Recipes;
}

export function startFeatures(services: Services): Features {
  announce(services);
  watchUnstored(services);
  const backups = new Backups(services);
  const recipes = new Recipes(services);

  return {
    backups,
    recipes,
    handlers: {
      ...backupHandlers(services, backups),
      ...changeHandlers(services),
      ...diagnosticsHandlers(services),
      ...recipeHandlers(services, recipes),
      ...siteHandlers(services),
      ...windowHandlers(services),
    },
  };
}
