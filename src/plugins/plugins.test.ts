import { expect, test } from 'vitest';
import { readFile } from '../formats/read.ts';
import { findFormat } from '../formats/registry.ts';
import { GraphBuilder } from '../graph/builder.ts';
import { checkedChange } from './edit.ts';
import { installPlugin } from './install.ts';
import { computeTrack, pluginProblems } from './installed.ts';

const format = (id: string, rest = {}) => ({ id, title: id, extensions: [`.${id}`], read() {}, ...rest });
const reading = (name: string, text = 'x') => readFile({ name, bytes: new TextEncoder().encode(text) });
const fail = () => {
  throw new Error('oops');
};

function oneWord() {
  const builder = new GraphBuilder();
  builder.segment(builder.level({ name: 'w', kind: 'segment' }), 1, 2, 'x');
  return builder.build();
}

test.each([
  [undefined, 'object with a name'],
  [{ name: 'p', format: [] }, '"format" is none of'],
  [{ name: 'p', rules: {} }, 'rules must be a list'],
  [{ name: 'p', formats: [format('a', { extensions: ['a'] })] }, 'formats[0].extensions must be'],
  [{ name: 'p', formats: [format('a'), format('a')] }, 'formats[1].id is repeated'],
  [{ name: 'p', formats: [format('a'), format('rttm')] }, 'the id “rttm” already'],
  [{ name: 'p', formats: [format('a')], tracks: [{ name: 'f0', compute() {} }] }, '“f0” already'],
])('a faulty plugin is refused whole: %#', (plugin, cause) => {
  expect(() => installPlugin(plugin)).toThrow(cause);
  expect(findFormat('a')).toBeUndefined();
});

test.each([
  ['throws', fail, 'oops'],
  ['idle', () => {}, 'no recording'],
  ['late', async () => {}, 'async'],
  ['levelless', (file) => file.recording().segment('w', 0, 1, 'x'), 'does not exist'],
  ['numeric', (file) => file.recording().segment('w', 0, 1, 7), 'are text'],
])('a reader that is faulty (%s) refuses its file', (id, read, cause) => {
  installPlugin({ name: id, formats: [format(id, { read })] });
  expect(reading(`a.${id}`)).toMatchObject({
    graphs: [],
    diagnostics: [{ cause: expect.stringContaining(cause) }],
  });
});

test('a faulty sniff leaves other formats alone', () => {
  installPlugin({ name: 'nosy', formats: [format('nosy', { sniff: fail })] });
  expect(reading('a.unknown', 'SPEAKER a 1 0 4 <NA> <NA> A <NA> <NA>\n').format).toBe('rttm');
});

test('a faulty rule is told, and the next still runs', () => {
  const rule = (name: string, arc: number) => ({ name, check: () => [{ arc, cause: 'is odd' }] });
  installPlugin({ name: 'rules', rules: [rule('stray', 9), rule('sound', 0)] });
  const faults: string[] = [];
  expect(pluginProblems(oneWord(), (cause) => faults.push(cause))).toMatchObject([{ kind: 'sound' }]);
  expect(faults).toEqual(['the rule “stray” failed: The graph has no arc 9']);
});

test('an edit that would break the graph changes nothing', () => {
  const graph = oneWord();
  expect(() => checkedChange(graph, (draft) => draft.retime(0, 3))).toThrow('before it starts');
  expect(graph.toData()).toEqual(oneWord().toData());
});

test('a track must give whole frames', async () => {
  const compute = () => ({ rate: 100, start: 0, width: 2, values: [1, 2, 3] });
  await expect(computeTrack({ name: 't', compute }, {})).rejects.toThrow('whole frames');
});
