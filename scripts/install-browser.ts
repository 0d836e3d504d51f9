import { spawnSync } from 'node:child_process';
import { findProgram } from '../conformance/needs.ts';
import { findBrowser } from './browser.ts';

const run = (command: string) => spawnSync(command, { shell: true, stdio: 'inherit' });
const mayUseApt = process.getuid?.() === 0 && findProgram('apt-get') !== undefined;

if (!findBrowser()) run(`npx playwright install --no-shell ${mayUseApt ? '--with-deps' : ''} chromium`);
if (!findBrowser() && mayUseApt)
  run('apt-get update && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends chromium');
if (!findBrowser()) {
  console.error('The browser tests need Chromium. Install it, or set TIERLINE_BROWSER to its path.');
  process.exit(1);
}
