import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readFile } from '../src/formats/read.ts';
import { open } from '../src/signal/testing/audio.ts';

const load = (name: string) => readFileSync(new URL(`../public/demo/${name}`, import.meta.url));
const names: string[] = JSON.parse(load('index.json').toString());

test('the demo is under 3 MB', () => {
  expect(names.reduce((size, name) => size + load(name).length, 0)).toBeLessThan(3e6);
});

test.each(names.filter((name) => name.endsWith('.json')))(
  '%s reads cleanly and fits its audio',
  async (name) => {
    const { graphs, diagnostics } = readFile({ name, bytes: load(name) });
    expect(diagnostics).toEqual([]);
    const audio = await open(load(`${graphs[0].recording}.wav`));
    expect(graphs[0].graph.header.end).toBe(audio.frames / audio.sampleRate);
  },
);
