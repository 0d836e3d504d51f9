/** What the tests of DER and MDE against NIST's md-eval share. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readFile } from '../src/formats/read.ts';
import type { Graph } from '../src/graph/graph.ts';
import type { Pair } from '../src/scoring/scorer.ts';
import { sharedPath } from './needs.ts';

export interface Texts {
  ref: string;
  hyp: string;
  uem?: string;
}

export interface Case extends Texts {
  task: string;
  collar: number;
  skipOverlap: boolean;
  align: 'word' | 'time';
  expected: Record<string, unknown>;
}

export const sharedText = (path: string): string => readFileSync(sharedPath('scoring', path), 'utf8');

export function casesOf(task: string): Case[] {
  return sharedText('cases.jsonl')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line) as Case)
    .filter((one) => one.task === task);
}

export function textsOf({ ref, hyp, uem }: Case): Texts {
  return { ref: sharedText(ref), hyp: sharedText(hyp), ...(uem && { uem: sharedText(uem) }) };
}

function graphsOf(name: string, text: string | undefined): Map<string, Graph> {
  if (text === undefined) return new Map();
  const { graphs, diagnostics } = readFile({ name, bytes: new TextEncoder().encode(text) });
  const error = diagnostics.find(({ severity }) => severity === 'error');
  if (error) throw new Error(`${name}:${error.line}: ${error.cause}`);
  return new Map(graphs.map(({ recording, graph }) => [recording, graph]));
}

export function pairsOf({ ref, hyp, uem }: Texts): Pair[] {
  const [systems, regions] = [graphsOf('hyp.rttm', hyp), graphsOf('all.uem', uem)];
  return [...graphsOf('ref.rttm', ref)].map(([recording, reference]) => ({
    recording,
    reference,
    system: systems.get(recording),
    regions: regions.get(recording),
  }));
}

export function mdEval({ ref, hyp, uem }: Texts, flags: string[]): string {
  const folder = mkdtempSync(join(tmpdir(), 'tierline-md-eval-'));
  const files = Object.entries({ r: ref, s: hyp, u: uem }).flatMap(([flag, text]) => {
    if (text === undefined) return [];
    writeFileSync(join(folder, flag), text);
    return [`-${flag}`, join(folder, flag)];
  });
  const run = spawnSync('sctk', ['md-eval', ...files, ...flags], { encoding: 'utf8', maxBuffer: 1 << 28 });
  rmSync(folder, { recursive: true });
  if (run.status !== 0) throw new Error(run.stderr.slice(-1000));
  return run.stdout;
}

/** Seeded whole numbers from 0 to below a limit. */
export function dice(seed: number): (limit: number) => number {
  let state = seed * 7919;
  return (limit) => Math.floor(((state = (state * 48_271) % 2_147_483_647) / 2_147_483_647) * limit);
}

/** An RTTM line, from times in hundredths of a second. */
export function line(type: string, file: string, start: number, length: number, rest: string): string {
  return `${type} ${file} 1 ${(start / 100).toFixed(2)} ${(length / 100).toFixed(2)} ${rest} <NA>\n`;
}

/** Set TIERLINE_SEED to try other random recordings. */
export const FIRST_SEED = Number(process.env.TIERLINE_SEED ?? 1);
