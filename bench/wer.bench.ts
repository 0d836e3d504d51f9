// Scores words with the built command and with sclite, each as a whole process. The references are the words of the
// AMI meetings in ../shared/data/mde/train, and the system output is the same with seeded random errors.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { lacks, sharedPath } from '../conformance/needs.ts';
import { Dice } from '../src/scoring/wer/testing/dice.ts';

const COMMAND = process.env.TIERLINE_CLI ?? 'dist/cli/main.js';
const RUNS = 5;
/** A pause of this many seconds ends a segment. */
const PAUSE = 1;

interface Word {
  readonly file: string;
  readonly channel: string;
  readonly start: number;
  readonly length: number;
  readonly text: string;
}

interface Run {
  readonly elapsed: number;
  readonly cpu: number;
  readonly megabytes: number;
  readonly output: string;
}

function readWords(): Word[] {
  const train = sharedPath('mde', 'train');
  return readdirSync(train)
    .filter((name) => name.endsWith('.rttm.gz'))
    .sort()
    .flatMap((name) =>
      String(gunzipSync(readFileSync(join(train, name))))
        .split('\n')
        .filter((line) => line.startsWith('LEXEME'))
        .map((line): Word => {
          const [, file = '', channel = '', start, length, text = ''] = line.split(' ');
          return { file, channel, start: Number(start), length: Number(length), text };
        })
        .sort((a, b) => a.channel.localeCompare(b.channel) || a.start - b.start),
    );
}

/** Of 100 words, 5 are dropped, 10 replaced and 3 followed by one more. */
function perturb(words: readonly Word[]): Word[] {
  const dice = new Dice(1);
  const other = (word: Word): Word => ({ ...word, text: words[dice.below(words.length)]?.text ?? '' });
  return words.flatMap((word) => {
    const roll = dice.below(100);
    return roll < 5 ? [] : roll < 15 ? [other(word)] : roll < 18 ? [word, other(word)] : [word];
  });
}

function toStm(words: readonly Word[]): string {
  const segments: { first: Word; end: number; texts: string[] }[] = [];
  for (const word of words) {
    let last = segments.at(-1);
    if (
      last?.first.file !== word.file ||
      last.first.channel !== word.channel ||
      word.start > last.end + PAUSE
    )
      segments.push((last = { first: word, end: 0, texts: [] }));
    last.end = Math.max(last.end, word.start + word.length);
    last.texts.push(word.text);
  }
  return segments
    .map(({ first: { file, channel, start }, end, texts }) =>
      [file, channel, `${file}-${channel}`, start.toFixed(3), end.toFixed(3), ...texts, '\n'].join(' '),
    )
    .join('');
}

const toCtm = (words: readonly Word[]): string =>
  words
    .map((w) => `${w.file} ${w.channel} ${w.start.toFixed(3)} ${w.length.toFixed(3)} ${w.text}\n`)
    .join('');
const toTrn = (words: readonly Word[]): string => `${words.map(({ text }) => text).join(' ')} (s_1)\n`;

function run(command: string[]): Run {
  const began = performance.now();
  const { status, stdout, stderr } = spawnSync('time', ['-f', '%U %S %M', ...command], {
    encoding: 'utf8',
    maxBuffer: 1 << 26,
  });
  const elapsed = (performance.now() - began) / 1000;
  if (status !== 0) throw new Error(`${command.join(' ')} failed: ${stderr}`);
  const [user = NaN, system = NaN, kilobytes = NaN] = stderr.trim().split(/\s+/).slice(-3).map(Number);
  return { elapsed, cpu: user + system, megabytes: kilobytes / 1024, output: stdout };
}

const shown = ({ elapsed, cpu, megabytes }: Run): string =>
  `${elapsed.toFixed(2)} s, ${cpu.toFixed(2)} s of CPU, ${megabytes.toFixed(0)} MB`;

function race(
  title: string,
  files: Record<'ref' | 'hyp', [format: string, text: string]>,
  peer: boolean,
): void {
  const [ref = '', hyp = ''] = Object.entries(files).map(([side, [format, text]]) => {
    const path = join(folder, `${side}.${format}`);
    writeFileSync(path, text);
    return path;
  });
  const command = [process.execPath, COMMAND, 'score', 'wer', '--ref', ref, '--hyp', hyp, '--json'];
  const runs = Array.from({ length: peer ? RUNS : 1 }, () => run(command)).sort(
    (a, b) => a.elapsed - b.elapsed,
  );
  const ours = runs[runs.length >> 1];
  if (!ours) return;
  const counts = ['reference', 'correct', 'substitutions', 'deletions', 'insertions']
    .map((name) => JSON.parse(ours.output).overall[name])
    .join(' ');
  console.log(
    `${title} (words, correct, substituted, deleted, inserted: ${counts})\n  tierline: ${shown(ours)}`,
  );
  if (!peer || lacks('sctk')) return;
  const inputs = ['-r', ref, files.ref[0], '-h', hyp, files.hyp[0], '-i', 'spu_id'];
  const theirs = run(['sctk', 'sclite', ...inputs, '-e', 'utf-8', '-f', '0', '-o', 'rsum', 'stdout']);
  const sums = /\| *Sum .*/.exec(theirs.output)?.[0].match(/\d+/g)?.slice(1, 6).join(' ');
  if (sums !== counts) throw new Error(`sclite counts ${sums}`);
  const [faster, cheaper] = [theirs.elapsed / ours.elapsed, theirs.cpu / ours.cpu];
  console.log(
    `  sclite: ${shown(theirs)}\n  ${faster.toFixed(1)} times as fast; ${cheaper.toFixed(1)} by CPU time`,
  );
}

if (lacks('shared', 'time')) process.exit();
const folder = mkdtempSync(join(tmpdir(), 'tierline-bench-'));
try {
  const words = readWords().slice(0, 500_000);
  race(
    '500,000 words in segments',
    { ref: ['stm', toStm(words)], hyp: ['ctm', toCtm(perturb(words))] },
    true,
  );
  for (const size of [10_000, 100_000]) {
    const some = words.slice(0, size);
    const title = `One utterance of ${size.toLocaleString('en')} words`;
    race(title, { ref: ['trn', toTrn(some)], hyp: ['trn', toTrn(perturb(some))] }, size === 10_000);
  }
} finally {
  rmSync(folder, { recursive: true });
}
