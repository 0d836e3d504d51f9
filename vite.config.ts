import react from '@vitejs/plugin-react';
import { defineConfig } from 'vitest/config';
import { contentPolicy, serviceWorker } from './scripts/site-plugins.ts';

export default defineConfig({
  // Relative addresses let the site work under any sub-path.
  base: './',
  plugins: [react(), contentPolicy(), serviceWorker()],
  worker: { format: 'es' },
  // e2e/shell.spec.ts holds the first screen's script to its budget.
  build: { outDir: 'dist/site', chunkSizeWarningLimit: 1000, license: { fileName: 'licenses.md' } },
  test: {
    include: ['src/**/*.test.ts', 'conformance/**/*.test.ts'],
    testTimeout: 120_000,
    // By default one core is left idle, which on two halves the speed.
    maxWorkers: '100%',
  },
});
