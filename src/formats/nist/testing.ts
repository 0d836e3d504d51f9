/** What the tests of the NIST formats share. */
import fc from 'fast-check';
import { GraphBuilder } from '../../graph/builder.ts';
import type { Graph } from '../../graph/graph.ts';
import type { Attributes } from '../../graph/model.ts';
import type { NamedGraph } from '../format.ts';
import { readFile } from '../read.ts';
import { writeFile } from '../write.ts';

export function read(name: string, text: string, format?: string): ReturnType<typeof readFile> {
  return readFile({ name, bytes: new TextEncoder().encode(text) }, format ? { format } : {});
}

/** The first graph of a file that must have no fault. */
export function graphOf(name: string, text: string, format?: string): Graph {
  const { graphs, diagnostics } = read(name, text, format);
  const error = diagnostics.find(({ severity }) => severity === 'error');
  if (error || !graphs[0]) throw new Error(`${name}:${error?.line}: ${error?.cause}`);
  return graphs[0].graph;
}

export function write(
  format: string,
  graphs: Graph | readonly NamedGraph[],
  settings: Record<string, string> = {},
): { text: string; losses: string[] } {
  const named = 'arcCount' in graphs ? [{ recording: 'call', graph: graphs }] : graphs;
  const { bytes, losses } = writeFile(format, named, { settings });
  return { text: new TextDecoder().decode(bytes), losses: losses.map(({ what }) => what) };
}

export type Row = readonly [start: number, end: number, label: string, attributes?: Attributes];

/** Tiers that state no role, as a TextGrid's do. */
export function tiers(rows: Record<string, readonly Row[]>): Graph {
  const builder = new GraphBuilder();
  for (const [name, labels] of Object.entries(rows)) {
    const level = builder.level({ name, kind: 'segment' });
    for (const row of labels) builder.segment(level, ...row);
  }
  return builder.build();
}

/** Turns and words, as the page makes them. */
export function labelled(turns: readonly Row[], words: readonly Row[]): Graph {
  const builder = new GraphBuilder();
  const speaker = builder.level({ name: 'speaker', kind: 'segment', role: 'speaker' });
  const word = builder.level({ name: 'word', kind: 'segment', role: 'word' });
  for (const row of turns) builder.segment(speaker, ...row);
  for (const row of words) builder.segment(word, ...row);
  return builder.build();
}

const names = fc.constantFrom('Ann', 'Bo', 'Mary Lou');
const ticks = (max: number): fc.Arbitrary<number> => fc.integer({ min: 1, max });
const RATE = 16_000;

/** Turns that overlap anyhow, and one run of words that may lie outside them and may name a speaker. */
export const labelledGraphs: fc.Arbitrary<Graph> = fc
  .tuple(
    fc.array(fc.tuple(ticks(8 * RATE), ticks(3 * RATE), names), { minLength: 1, maxLength: 6 }),
    fc.array(
      fc.record({
        pause: fc.oneof(fc.constant(0), ticks(RATE)),
        length: fc.integer({ min: 400, max: RATE }),
        label: fc.constantFrom('well', "it's", 'new york', 'so-'),
        attributes: fc.record(
          { speaker: names, confidence: fc.constantFrom('0.5', '1') },
          { requiredKeys: [] },
        ),
      }),
      { minLength: 1, maxLength: 10 },
    ),
  )
  .map(([turns, words]) => {
    let now = 0;
    return labelled(
      turns.map(([start, length, name]) => [start / RATE, (start + length) / RATE, name]),
      words.map(({ pause, length, label, attributes }) => {
        const start = now + pause;
        now = start + length;
        return [start / RATE, now / RATE, label, { ...attributes }];
      }),
    );
  });
