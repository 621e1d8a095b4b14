import { build } from '../../test/support/build';
import { ensureBrowser } from './browser';

export default function globalSetup(): void {
  build();
  // The workers inherit it.
  process.env.LOOPDESK_BROWSER = ensureBrowser();
}
