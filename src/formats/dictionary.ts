/** Pronouncing dictionaries: a word and its phones on each line, as in CMUdict, HTK, Kaldi and MFA. */
import { Damage, quote } from './diagnostics.ts';
import { decode } from './text/decode.ts';

/** Gives a word's first pronunciation, whatever its letter case and the punctuation round it. */
export type Dictionary = (word: string) => readonly string[] | undefined;

/** Throws `Damage` for a line with no phones. */
export function readDictionary(bytes: Uint8Array): Dictionary {
  const entries = new Map<string, readonly string[]>();
  decode(bytes)
    .text.split('\n')
    .forEach((line, at) => {
      const [word = '', ...rest] = line
        .replace(/\s#\s.*/, '')
        .trim()
        .split(/\s+/);
      if (word === '' || word === '#' || word.startsWith(';;')) return;
      // HTK puts an output form in brackets before the phones; Kaldi and MFA put probabilities there.
      const first = rest.findIndex((field) => !/^(\[.*\]|\d*\.\d+(e-?\d+)?)$/.test(field));
      if (first < 0) throw new Damage(`${quote(word)} has no pronunciation`, at + 1);
      const key = word.replace(/(?<=.)\(\d+\)$/, '').normalize();
      for (const name of [key, key.toLowerCase()])
        if (!entries.has(name)) entries.set(name, rest.slice(first));
    });
  return (word) => {
    const exact = word.trim().normalize();
    const folded = exact.toLowerCase().replaceAll('’', "'");
    return entries.get(exact) ?? entries.get(folded) ?? entries.get(folded.replace(/^\p{P}+|\p{P}+$/gu, ''));
  };
}
