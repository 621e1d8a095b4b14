import type { CALLS } from '@shared/api/contract';
import { announce } from './announce';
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
  readonly handlers: Handlers<typeof CALLS>;
  readonly recipes: Recipes;
}

export function startFeatures(services: Services): Features {
  announce(services);
  watchUnstored(services);
  const recipes = new Recipes(services);

  return {
    recipes,
    handlers: {
      ...changeHandlers(services),
      ...diagnosticsHandlers(services),
      ...recipeHandlers(services, recipes),
      ...siteHandlers(services),
      ...windowHandlers(services),
    },
  };
}
