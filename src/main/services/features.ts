import type { CALLS } from '@shared/api/contract';
import { announce } from './announce';
import { changeHandlers } from './changes/handlers';
import { watchUnstored } from './changes/watch-unstored';
import { diagnosticsHandlers } from './diagnostics/handlers';
import type { Handlers } from './handlers';
import type { Services } from './services';
import { siteHandlers } from './site/handlers';
import { windowHandlers } from './window-handlers';

/** What is built on the core services. The command line uses these directly. */
export interface Features {
  readonly handlers: Handlers<typeof CALLS>;
}

export function startFeatures(services: Services): Features {
  announce(services);
  watchUnstored(services);

  return {
    handlers: {
      ...changeHandlers(services),
      ...diagnosticsHandlers(services),
      ...siteHandlers(services),
      ...windowHandlers(services),
    },
  };
}
