// Writes a file of any number of synthesised labels in any format: `format-samples.ts FOLDER FORMAT COUNT`.
// It prints the paths, with the file to be opened first.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findFormat } from '../src/formats/registry.ts';
import { writeFile } from '../src/formats/write.ts';
import { GraphBuilder } from '../src/graph/builder.ts';

const LABELS = ['ðə', 'north', 'w', 'ɪ', 'nd'];

/** Two speakers take turns of 20 labels. */
const labelsUpTo = (count: number) =>
  Array.from({ length: count }, (_, at) => ({
    start: at / 4,
    end: (at + 1) / 4,
    text: LABELS[at % LABELS.length] ?? '',
    speaker: at % 40 < 20 ? 'A' : 'B',
  }));

/** Words of four phones each. */
function legacyEmu(count: number): Record<string, string> {
  const phones = labelsUpTo(count * 0.8);
  const words = labelsUpTo(count * 0.2).map(({ text }, at) => ({ text, id: phones.length + at, at }));
  const hierarchy = [
    `**EMU hierarchical labels**\n${count}\nWord Word`,
    ...words.map(({ id, text }) => `${id} ${text}`),
    '\nPhone Phone',
    ...phones.map(({ text }, id) => `${id} ${text}`),
    '',
    ...words.map(({ id, at }) => [id, ...[0, 1, 2, 3].map((phone) => 4 * at + phone)].join(' ')),
    '\n0\n',
  ];
  return {
    'day.hlb': hierarchy.join('\n'),
    'day.tpl': 'level Word\nlevel Phone Word\nlabfile Phone :extension ph :time-factor 1000\n',
    'day.ph': `#\n0 1 H#\n${phones.map(({ end, text }) => `${end} 1 ${text}\n`).join('')}`,
  };
}

/** One tier of the kind that the format is for. */
function filesOf(id: string, count: number): Record<string, string | Uint8Array> {
  if (id === 'hlb') return legacyEmu(count);
  const { roles, extensions = [] } = findFormat(id) ?? {};
  const name = `day${extensions[0]}`;
  if (id === 'whisper') return { [name]: JSON.stringify({ segments: labelsUpTo(count) }) };
  const builder = new GraphBuilder();
  const role = roles?.[0] ?? 'word';
  const level = builder.level({ name: role, kind: 'segment', role });
  // Regions that touch would be written as one.
  const gap = role === 'region' ? 0.125 : 0;
  for (const { start, end, text, speaker } of labelsUpTo(count))
    builder.segment(level, start, end - gap, text, roles && { speaker });
  return { [name]: writeFile(id, [{ recording: 'day', graph: builder.build() }]).bytes };
}

const [folder = '', id = '', count] = process.argv.slice(2);
for (const [name, content] of Object.entries(filesOf(id, Number(count)))) {
  writeFileSync(join(folder, name), content);
  console.log(join(folder, name));
}
