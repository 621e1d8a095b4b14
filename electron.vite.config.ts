import react from '@vitejs/plugin-react';
import { defineConfig, type UserConfig } from 'electron-vite';

const resolve = { tsconfigPaths: true };

const PARTS: Record<string, UserConfig> = {
  main: {
    main: {
      resolve,
      build: {
        // The command line runs this bundle on plain Node too.
        target: 'node24',
        rolldownOptions: {
          input: { cli: 'src/main/hosts/cli/main.ts', desktop: 'src/main/hosts/electron/main.ts' },
          // One flat folder, so that every chunk finds the screens at ../renderer.
          output: { chunkFileNames: '[name]-[hash].js' },
        },
      },
    },
    preload: {
      resolve,
      build: {
        rolldownOptions: {
          input: 'src/main/hosts/electron/preload.ts',
          // A sandboxed preload script cannot be an ES module.
          output: { format: 'cjs', entryFileNames: 'preload.cjs' },
        },
      },
    },
  },
  renderer: {
    renderer: {
      resolve,
      plugins: [react()],
      build: {
        minify: true,
        // The screens load from the same machine, where size costs little.
        chunkSizeWarningLimit: 4000,
        // Without it, every one of the thousands of icons is parsed on each build.
        rolldownOptions: { experimental: { lazyBarrel: true } },
      },
    },
  },
};

// scripts/build.js names the parts that are out of date.
const wanted = process.env.LOOPDESK_BUILD_PARTS?.split(',') ?? Object.keys(PARTS);

export default defineConfig(Object.assign({}, ...wanted.map((name) => PARTS[name])));
