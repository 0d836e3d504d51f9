// Builds all that the package holds, when it is packed, linked or installed from git. It may use only Node itself.
import { spawnSync } from 'node:child_process';
import { realpathSync } from 'node:fs';

const {
  npm_command: command,
  npm_config_local_prefix: project,
  npm_config_global: global,
  ...env
} = process.env;

// npm also comes here after fetching this checkout's own packages, which for a git URL would build twice.
const fetchesOwnPackages =
  ['ci', 'install'].includes(command) &&
  global !== 'true' &&
  project &&
  realpathSync(project) === realpathSync('.');

if (!fetchesOwnPackages) {
  // Standard output is left to npm, whose callers read the tarball's name from it.
  const options = { shell: true, stdio: ['ignore', 2, 2], env: { ...env, npm_config_dry_run: 'false' } };
  const build = 'node scripts/install.mjs && npm run build && npm run build:library';
  process.exit(spawnSync(build, options).status ?? 1);
}
