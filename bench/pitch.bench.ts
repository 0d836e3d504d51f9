// Computes the pitch of ten minutes of meeting speech, beside Praat. Both times include reading the file.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { lacks, sharedPath } from '../conformance/needs.ts';
import { runPraat } from '../conformance/praat-tracks.ts';
import { analyseFile } from '../src/cli/analyse.ts';

const RUNS = 3;

if (!lacks('shared', 'praat', 'sox')) {
  const folder = mkdtempSync(join(tmpdir(), 'tierline-bench-'));
  const clips = readdirSync(sharedPath('mde/audio'))
    .filter((name) => name.endsWith('.wav'))
    .map((name) => sharedPath('mde/audio', name));
  const path = join(folder, 'speech.wav');
  execFileSync('sox', [...clips, path, 'repeat', '3', 'trim', '0', '600']);
  let [ours, praat] = [Infinity, Infinity];
  for (let run = 0; run < RUNS; run++) {
    const began = performance.now();
    await analyseFile(path, 'f0', {});
    ours = Math.min(ours, (performance.now() - began) / 1000);
    const script = `stopwatch\nRead from file: "${path}"\nTo Pitch: 0, 75, 600\ntook = stopwatch\nwriteInfo: took`;
    praat = Math.min(praat, Number(runPraat(script)));
  }
  rmSync(folder, { recursive: true });
  console.log(
    `Pitch of ten minutes at 16 kHz: ${ours.toFixed(2)} s; Praat ${praat.toFixed(2)} s; ratio ${(ours / praat).toFixed(2)}`,
  );
}
