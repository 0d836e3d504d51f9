import { expect, test } from 'vitest';
import { annotPath, config, CONFIG_PATH, database } from '../formats/emu/testing/database.ts';
import { neighboursAmong } from '../formats/neighbours.ts';
import { readParts } from './reading.ts';
import { planWrite } from './write-back.ts';

function folder(texts: Record<string, string>) {
  const around = () =>
    neighboursAmong(Object.entries(texts).map(([name, text]) => ({ name, bytes: Buffer.from(text) })));
  const read = (name) => readParts({ name, bytes: Buffer.from(texts[name]) }, around());
  const save = ({ file, format, digest: version, template, recording, graph }, changes) => {
    const plan = planWrite(
      { file, format, version, template, edits: [{ recording, graph: { ...graph, ...changes } }] },
      around(),
    );
    if (plan.conflicts.length === 0)
      for (const { path, bytes } of plan.writes) texts[path] = Buffer.from(bytes).toString();
    return { ...plan, paths: plan.writes.map(({ path }) => path) };
  };
  return { texts, read, save };
}

const FILE = annotPath('a');
const relabelled = ({ graph }, from, to) => ({
  texts: graph.texts.map((text) => (text === from ? to : text)),
});
const withLevel = ({ graph: { template } }, name) => ({
  template: { ...template, levels: [...template.levels, { id: name, name, kind: 'event' }] },
});

test('a label changes the bundle alone, and a second save from the old version is a conflict', () => {
  const { texts, read, save } = folder(database('a'));
  const [part] = read(FILE).parts;
  const plan = save(part, relabelled(part, 'sun', 'son'));
  expect(plan).toMatchObject({ paths: [FILE], losses: [], version: read(FILE).parts[0].digest });
  expect(texts[FILE]).toContain('"son"');
  expect(save(part, {}).conflicts).toEqual([FILE]);
});

test('a changed template goes to the DBconfig, but not over another’s change', () => {
  const { texts, read, save } = folder(database('a', 'b'));
  const [a, b] = ['a', 'b'].map((name) => read(annotPath(name)).parts[0]);
  save(a, withLevel(a, 'Tone'));
  const tone = { name: 'Tone', type: 'EVENT', attributeDefinitions: [{ name: 'Tone', type: 'STRING' }] };
  expect(JSON.parse(texts[CONFIG_PATH])).toEqual({
    ...config,
    levelDefinitions: [...config.levelDefinitions, tone],
  });
  expect(save(b, withLevel(b, 'Burst')).conflicts).toEqual([CONFIG_PATH]);
  expect(save(b, {}).paths).toEqual([annotPath('b')]);
});

test('what the format cannot hold is kept beside it, until another program changes the file', () => {
  const { texts, read, save } = folder(database('a'));
  const [part] = read(FILE).parts;
  const template = { ...part.graph.template, associations: [{ type: 'echo', from: 'Phone', to: 'Phone' }] };
  const links = [...part.graph.links, { id: 3, from: 1, to: 3, type: 'echo' }];
  const plan = save(part, { template, links });
  expect(plan.losses[0].what).toContain('Associations');
  expect(read(FILE)).toMatchObject({
    parts: [{ digest: plan.version, graph: { links, header: part.graph.header } }],
    consumed: [CONFIG_PATH, `${FILE}.tierline.json`],
  });
  texts[FILE] = texts[FILE].replace('sun', 'son');
  expect(read(FILE)).toMatchObject({
    parts: [{ graph: { links: part.graph.links } }],
    diagnostics: [{ severity: 'warning' }],
  });
});

test('the other recordings of a file stay, and a damaged file is never rewritten', () => {
  const good = 'a 1 0.5 0.25 one\nb 1 0.5 0.25 two\n';
  const { texts, read, save } = folder({ 'c/good.ctm': good, 'c/bad.ctm': `${good}b 1 soon 1 three\n` });
  for (const name of Object.keys(texts)) {
    const [part] = read(name).parts;
    expect(save(part, relabelled(part, 'one', 'won')).paths).toEqual([
      name.includes('bad') ? 'c/bad.ctm.a.tierline.json' : name,
    ]);
    expect(read(name).parts.map(({ graph }) => graph.texts.at(-1))).toEqual(['won', 'two']);
  }
});

test.each([
  ['c/a.csv', 'word,onset,offset\nsun,0.5,1\n'],
  ['c/segments', 'sun a 0.5 1\n'],
])('%s is laid out as another program wants it, and is not replaced', (name, text) => {
  const { texts, read, save } = folder({ [name]: text });
  const [part] = read(name).parts;
  expect(save(part, relabelled(part, 'sun', 'son')).paths).toEqual([
    expect.stringMatching(/tierline\.json$/),
  ]);
  expect(texts[name]).toBe(text);
});
