import { spawn } from 'node:child_process';
import { once } from 'node:events';

export const COMMAND = process.env.TIERLINE_CLI ?? 'dist/cli/main.js';

/** Runs `tierline` with these arguments until `stop`. */
export async function serve(...args: string[]) {
  const child = spawn(COMMAND, [...args, '--no-open'], { stdio: ['ignore', 'pipe', 'ignore'] });
  const [line] = await once(child.stdout, 'data');
  const ended = once(child, 'exit');
  const stop = (signal?: NodeJS.Signals) => (child.kill(signal), ended);
  return { url: new URL(String(line).trim()), stop };
}
