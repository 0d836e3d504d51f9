import { defineConfig } from '@playwright/test';
import { findBrowser } from './scripts/browser.ts';

// By default the tests serve dist/site, which `npm test` builds first. Several runs can share a checkout:
//   TIERLINE_URL=http://localhost:5173/          test a server that is running, such as `npm run dev`
//   TIERLINE_SITE=/tmp/me/site TIERLINE_PORT=4500   serve a build made by `vite build --outDir /tmp/me/site`
//   TIERLINE_CLI=/tmp/me/cli/main.js             the command, built beside that site with vite.cli.config.ts
//   TIERLINE_OUTPUT=/tmp/me/results              where traces and downloads go
const { TIERLINE_URL, TIERLINE_SITE = 'dist/site', TIERLINE_PORT = '4817', TIERLINE_OUTPUT } = process.env;
const url = TIERLINE_URL ?? `http://127.0.0.1:${TIERLINE_PORT}/`;

export default defineConfig({
  testDir: 'e2e',
  testMatch: '**/*.spec.ts',
  outputDir: TIERLINE_OUTPUT ?? 'test-results',
  retries: 0,
  workers: process.env.CI ? 2 : 1,
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  timeout: 60_000,
  expect: { timeout: 15_000 },
  reporter: 'list',
  use: {
    baseURL: url,
    viewport: { width: 1440, height: 900 },
    screenshot: 'only-on-failure',
    launchOptions: { executablePath: findBrowser() },
  },
  webServer: TIERLINE_URL
    ? undefined
    : {
        command: `npx vite preview --outDir "${TIERLINE_SITE}" --host 127.0.0.1 --port ${TIERLINE_PORT} --strictPort`,
        url,
      },
});
