import { existsSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { findProgram } from '../conformance/needs.ts';

// The headless shell starts each page in about half the time, having no window round it.
const PROGRAMS = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
];

/** The browser for tests and benchmarks: the one that is set, else one on PATH, else Playwright's own. */
export function findBrowser(): string | undefined {
  const setting = process.env.TIERLINE_BROWSER || process.env.CHROME_PATH || process.env.CHROME_BIN;
  if (setting) return findProgram(setting) ?? setting;
  return [...PROGRAMS.map(findProgram), chromium.executablePath()].find((path) => path && existsSync(path));
}
