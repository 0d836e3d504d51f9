import { defineConfig } from '@playwright/test';
import { findBrowser } from './scripts/browser.ts';

// By default the tests run against the command in dist, which `npm test` builds first. Runs can share a checkout:
//   TIERLINE_URL=http://localhost:5173/   test a server that is running, such as `npm run dev`
//   TIERLINE_CLI=DIR/cli/main.js          another build, made by `vite build --outDir DIR/site` and
//                                         `vite build --config vite.cli.config.ts --outDir DIR/cli`
//   TIERLINE_PORT, TIERLINE_OUTPUT        the port to serve on; where traces and downloads go
const {
  TIERLINE_URL,
  TIERLINE_CLI = 'dist/cli/main.js',
  TIERLINE_PORT = '4817',
  TIERLINE_OUTPUT,
} = process.env;
const url = TIERLINE_URL ?? `http://127.0.0.1:${TIERLINE_PORT}/`;

export default defineConfig({
  testDir: 'e2e',
  testMatch: '**/*.spec.ts',
  outputDir: TIERLINE_OUTPUT ?? 'test-results',
  workers: 2,
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  timeout: 120_000,
  expect: { timeout: 30_000 },
  reporter: 'list',
  use: {
    baseURL: url,
    viewport: { width: 1440, height: 900 },
    // Else every test would fetch the whole site. e2e/offline.spec.ts lets it in.
    serviceWorkers: 'block',
    actionTimeout: 40_000,
    screenshot: 'only-on-failure',
    launchOptions: { executablePath: findBrowser() },
  },
  webServer: TIERLINE_URL
    ? undefined
    : {
        command: `node "${TIERLINE_CLI}" --no-open --port ${TIERLINE_PORT}`,
        url,
      },
});
