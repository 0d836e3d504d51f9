// Synthesised recordings of any length, with 55,000 labels an hour.
import { execFileSync } from 'node:child_process';
import { closeSync, openSync, readFileSync, writeFileSync, writeSync } from 'node:fs';
import { writeFile } from '../src/formats/write.ts';
import { GraphBuilder } from '../src/graph/builder.ts';
import type { Graph } from '../src/graph/graph.ts';

const DEMO = 'public/demo/synthesised-dialogue.wav';
const RATE = 16_000;
const HEADER = 44;
const TURNS_AN_HOUR = 1000;
const WORDS = ['the', 'north', 'wind', 'and', 'sun', 'were', 'disputing', 'which', 'was', 'stronger', 'when'];
const PHONES = ['ð', 'ə', 'n', 'ɔ', 'θ', 'w', 'ɪ'];

/** The demo's dialogue over and over, as a 16 kHz WAV. */
export function writeLongWav(path: string, hours: number): void {
  const demo = readFileSync(DEMO);
  const size = hours * 3600 * RATE * 2;
  const header = Buffer.from(demo.subarray(0, HEADER));
  header.writeUInt32LE(size + HEADER - 8, 4);
  header.writeUInt32LE(RATE, 24);
  header.writeUInt32LE(RATE * 2, 28);
  header.writeUInt32LE(size, 40);
  const file = openSync(path, 'w');
  writeSync(file, header);
  for (let done = 0; done < size;)
    done += writeSync(file, demo, HEADER, Math.min(demo.length - HEADER, size - done));
  closeSync(file);
}

/** Turns of two speakers, each of 12 words, each of 3 or 4 phones: 55 labels a turn. */
export function longGraph(hours: number, linked: boolean): Graph {
  const builder = new GraphBuilder();
  const [turns, words, phones] = [
    builder.level({ name: 'speaker', kind: 'segment', role: 'speaker' }),
    builder.level({ name: 'word', kind: 'segment', role: 'word' }),
    builder.level({ name: 'phone', kind: 'segment' }),
  ];
  for (let turn = 0; turn < hours * TURNS_AN_HOUR; turn++) {
    const attributes = { speaker: turn % 2 ? 'ben' : 'anna' };
    const nodes = Array.from({ length: 43 }, (_, at) => builder.node((turn * 360 + at * 8) / 100));
    const nodeAt = (at: number): number => nodes[at] ?? 0;
    const top = builder.arc(turns, nodeAt(0), nodeAt(42), attributes.speaker);
    for (let word = 0; word < 12; word++) {
      const [first, last] = [Math.floor(word * 3.5), Math.floor((word + 1) * 3.5)];
      const parent = builder.arc(
        words,
        nodeAt(first),
        nodeAt(last),
        WORDS[(turn + word) % WORDS.length] ?? '',
        attributes,
      );
      if (linked) builder.dominate(top, parent);
      for (let at = first; at < last; at++) {
        const child = builder.arc(phones, nodeAt(at), nodeAt(at + 1), PHONES[at % PHONES.length] ?? '');
        if (linked) builder.dominate(parent, child);
      }
    }
  }
  return builder.build();
}

export function writeGraph(path: string, format: string, graph: Graph, recording = 'long'): void {
  writeFileSync(path, writeFile(format, [{ recording, graph }]).bytes);
}

/** The same as an MP3. Frames with no header before them can simply be repeated, which spares hours of encoding. */
export function writeLongMp3(path: string, hours: number): void {
  const options = [
    '-v',
    'error',
    '-i',
    DEMO,
    '-b:a',
    '32k',
    '-write_xing',
    '0',
    '-id3v2_version',
    '0',
    '-f',
    'mp3',
    '-',
  ];
  const frames = execFileSync('ffmpeg', options);
  writeFileSync(path, Buffer.concat(Array(Math.ceil((hours * 3600 * 4000) / frames.length)).fill(frames)));
}
