/**
 * Synthesises public/demo: `npx tsx scripts/make-demo/main.ts`.
 * Needs Debian's festival, festvox-us-slt-hts, festvox-kallpc16k and sox.
 */
import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { writeFile } from '../../src/formats/write.ts';
import type { Graph } from '../../src/graph/graph.ts';
import { annotateDialogue, annotateSentence, phonesOf, type Turn } from './annotate.ts';
import { SAMPLE_RATE, synthesise } from './festival.ts';

const FOLDER = fileURLToPath(new URL('../../public/demo', import.meta.url));

const SLT = { voice: 'cmu_us_slt_arctic_hts', speaker: { name: 'slt', type: 'adult_female' } };
const KAL = { voice: 'kal_diphone', speaker: { name: 'kal', type: 'adult_male' } };

/** Who speaks, the seconds since the latest word so far (negative for an overlap), and the text. */
const DIALOGUE = [
  [SLT, 0.4, 'Did you hear the recording from the harbour?'],
  [KAL, 0.3, 'I did, but the gulls were louder than the people.'],
  [SLT, -0.5, 'I know. We should move the microphone indoors.'],
  [KAL, -0.9, 'Right.'],
  [KAL, 0.4, 'There is a quiet room behind the ticket office.'],
  [SLT, 0.25, 'Good, then we can try again on Thursday morning.'],
  [KAL, -0.6, 'Fine, I will bring the long cable.'],
] as const;

const SENTENCES = [
  'The yellow ferry leaves at seven, unless the fog is thick.',
  'Would you measure each vowel before lunch?',
  'She bought fresh bread, sharp cheese, and a jar of plums.',
];

function save(name: string, samples: Int16Array, graph: Graph): string[] {
  const [audio, annotation] = [`${name}.wav`, `${name}.tierline.json`];
  const raw = `-t s16 -r ${SAMPLE_RATE} -c 1 -`.split(' ');
  execFileSync('sox', [...raw, join(FOLDER, audio)], { input: samples });
  writeFileSync(join(FOLDER, annotation), writeFile('tierline', [{ recording: name, graph }]).bytes);
  return [audio, annotation];
}

function saveDialogue(): string[] {
  let latest = 0;
  const turns = DIALOGUE.map(([{ voice, speaker }, gap, text]): Turn => {
    const utterance = synthesise(voice, text);
    const phones = utterance.words.flatMap(phonesOf);
    const offset = Math.round((latest + gap - phones[0].start) * 1000) / 1000;
    latest = Math.max(latest, offset + phones[phones.length - 1].end);
    return { ...utterance, speaker, offset };
  });
  const mix = new Int16Array(Math.ceil((latest + 0.5) * 10) * (SAMPLE_RATE / 10));
  for (const { samples, offset } of turns)
    samples.forEach((sample, i) => (mix[Math.round(offset * SAMPLE_RATE) + i] += sample));
  return save('synthesised-dialogue', mix, annotateDialogue(turns, mix.length / SAMPLE_RATE));
}

rmSync(FOLDER, { recursive: true, force: true });
mkdirSync(FOLDER, { recursive: true });
const files: string[] = [];
SENTENCES.forEach((text, index) => {
  const utterance = synthesise(SLT.voice, text);
  files.push(...save(`synthesised-sentence-${index + 1}`, utterance.samples, annotateSentence(utterance)));
});
files.push(...saveDialogue());
writeFileSync(join(FOLDER, 'index.json'), `${JSON.stringify(files, null, 2)}\n`);
