import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const SAMPLE_RATE = 16000;

export interface Phone {
  readonly label: string;
  readonly start: number;
  readonly end: number;
}

export interface Syllable {
  readonly stressed: boolean;
  readonly phones: Phone[];
  readonly tones: string[];
}

export interface Word {
  readonly label: string;
  readonly phrase: string;
  readonly syllables: Syllable[];
}

export interface Utterance {
  readonly words: Word[];
  readonly samples: Int16Array;
}

const REPORT = `
(mapcar (lambda (s)
  (format t "%s %f %f %s %s %s %s %s"
    (item.name s) (item.feat s "segment_start") (item.feat s "end")
    (item.feat s "R:SylStructure.parent.id") (item.feat s "R:SylStructure.parent.stress")
    (item.feat s "R:SylStructure.parent.parent.id") (item.feat s "R:SylStructure.parent.parent.name")
    (item.feat s "R:SylStructure.parent.parent.R:Phrase.parent.id"))
  (mapcar (lambda (e)
    (if (equal? (item.feat e "R:Intonation.parent.id") (item.feat s "R:SylStructure.parent.id"))
      (format t " %s" (item.name e))))
    (utt.relation.items u 'IntEvent))
  (format t "\\n"))
  (utt.relation.items u 'Segment))`;

/** Speaks a text with Festival, and gives the times and structure that it spoke from. */
export function synthesise(voice: string, text: string): Utterance {
  const folder = mkdtempSync(join(tmpdir(), 'tierline-demo-'));
  try {
    const script = `(voice_${voice}) (set! u (utt.synth (Utterance Text ${JSON.stringify(text)})))
      (utt.save.wave u "speech.wav" 'riff) ${REPORT}`;
    writeFileSync(join(folder, 'speak.scm'), script);
    const report = execFileSync('festival', ['-b', 'speak.scm'], { cwd: folder, encoding: 'utf8' });
    const resample = `-R speech.wav -t s16 - gain -6 rate ${SAMPLE_RATE} norm -6`;
    const raw = execFileSync('sox', resample.split(' '), { cwd: folder });
    return { words: wordsOf(report), samples: new Int16Array(new Uint8Array(raw).buffer) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function wordsOf(report: string): Word[] {
  const words = new Map<string, Word>();
  const syllables = new Map<string, Syllable>();
  for (const line of report.trim().split('\n')) {
    const [label, start, end, syllableId, stress, wordId, spelling, phrase, ...tones] = line.split(' ');
    if (label === 'pau') continue;
    const word: Word = words.get(wordId) ?? { label: spelling, phrase, syllables: [] };
    words.set(wordId, word);
    const syllable: Syllable = syllables.get(syllableId) ?? { stressed: stress === '1', phones: [], tones };
    if (!syllables.has(syllableId)) word.syllables.push(syllable);
    syllables.set(syllableId, syllable);
    syllable.phones.push({ label, start: Number(start), end: Number(end) });
  }
  return [...words.values()];
}
