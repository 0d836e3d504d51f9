/** Guesses what tiers stand for from their names and labels, for files that do not say. */
import type { Graph } from './graph.ts';
import type { TierUse } from './roles.ts';
import type { Level, Role } from './template.ts';

const NAMES: readonly (readonly [Role, string])[] = [
  ['word', 'words?|ort|ort-mau|tokens?|wrd|lexemes?|mots?|wort|wörter|woord(en)?|palabras?|parol[ae]'],
  [
    'transcript',
    'utterances?|utts?|sentences?|phrases?|transcripts?|transcriptions?|text|txt|trn|ortho|orthography|' +
      'orthographic|ipus?|subtitles?',
  ],
  ['speaker', 'speakers?|spkr?s?|turns?|diari[sz]ation|talkers?|who|locuteurs?|sprecher|hablantes?'],
  ['region', 'regions?|uem'],
  ['su', 'sus?'],
  ['edit', 'edits?'],
  ['filler', 'fillers?'],
  ['non-lex', 'non-lex'],
  ['non-speech', 'non-speech'],
  ['no-score', 'no-?score'],
];
const SOUND_UNITS =
  'phones?|phonemes?|phonetics?|phonemic|phn|phon|mau|kan|kan-mau|mas|ipa|sampa|segments?|syll?|syllables?|' +
  'tones?|tobi|breaks?|accents?|stress|pitch|vowels?|consonants?|vot|mora[es]?|foot|feet';
const REMARKS =
  'notes?|comments?|remarks?|misc|pos|gloss(es)?|translations?|morph(eme)?s?|lemmas?|noises?|events?|music|' +
  'background|topics?|sections?|gestures?|gaze|silences?|pauses?|overlaps?|laughter|language|no-metadata|aside';

const whole = (pattern: string): RegExp => new RegExp(`^(?:${pattern})$`, 'iu');
const KINDS = [...NAMES, ['other', `${SOUND_UNITS}|${REMARKS}`] as const].map(([role, pattern]) => ({
  role,
  pattern: whole(pattern),
}));
const SOUND_UNIT = whole(SOUND_UNITS);
const PAUSE = whole('|sil|sp|pau|silence|silent|non-?speech|<p:?>|<sil>|<eps>|\\[sil\\]|#|_');
const MARK = whole('speech|speaking|speaks|sounding|talk|talking|voice|turn|x+|s|sp(ch|k)|1|\\+|\\*');
const NUMBERED_SPEAKER = whole('(speaker|spkr?|talker|locuteur|sprecher)[ _-]?(\\d+|[a-z])');
const NAME_LIKE = /^(\p{Lu}[\p{L}\d_-]*( \p{Lu}[\p{L}.]*| \d+)?|\p{L}+[ _-]?\d+)$/u;
/** Ends the name of a tier that takes the labels that overlap on another: `Alice (2)`. */
const OVERFLOW = / \(\d+\)$/;
const SAMPLE_SIZE = 2000;

/** Whether a label is one of the usual ways to write that nobody speaks. */
export function isPause(label: string): boolean {
  return PAUSE.test(label.trim());
}

/** A use for each level of the graph, in the levels' order. */
export function guessUses(graph: Graph): Map<Level, TierUse> {
  const known = new Map(graph.levels.map((level) => [level, statedUse(level) ?? namedUse(graph, level)]));
  const open = graph.levels.filter((level) => !known.get(level));
  // Asking a level's size builds an index, which a file that states every role can do without.
  const namesSpeakers =
    open.length > 0 &&
    [...known].some(
      ([level, use]) => use?.role === 'speaker' && use.speaker === undefined && graph.sizeOf(level.id) > 0,
    );
  const phonetic =
    open.length > 0 && [...known].some(([level, use]) => use?.role === 'word' || SOUND_UNIT.test(level.name));
  const named = new Set([...known.values()].map((use) => use?.speaker));
  const guessed = new Map(
    open.map((level): [Level, TierUse] => {
      const personal =
        level.speaker !== undefined || NUMBERED_SPEAKER.test(level.name) || named.has(nameOf(level));
      // Beside words and phones, a tier such as `focus` is one more layer, and `Mary` is a person.
      const layer = namesSpeakers || (phonetic && /^\p{Ll}+$/u.test(level.name));
      return [level, layer && !personal ? { role: 'other' } : useByLabels(graph, level, open.length === 1)];
    }),
  );
  // One who only ever says "yes" has utterances too, if the others do.
  const utterances = [...guessed.values()].some((use) => use.role === 'transcript');
  const taken = new Set<string>();
  return new Map(
    graph.levels.map((level): [Level, TierUse] => {
      const guess = guessed.get(level);
      if (guess)
        return [level, utterances && guess.role === 'word' ? { ...guess, role: 'transcript' } : guess];
      const use = known.get(level) ?? { role: 'other' };
      // A second tier of one speaker's words is another spelling of them, not more speech.
      const key = `${use.role} ${use.speaker ?? ''}`;
      const repeats = taken.has(key) && (use.role === 'word' || use.role === 'transcript');
      if (use.role !== 'other' && (level.role || graph.sizeOf(level.id) > 0)) taken.add(key);
      return [level, repeats && !level.role && !OVERFLOW.test(level.name) ? { role: 'other' } : use];
    }),
  );
}

function useOf(role: Role, speaker: string | undefined): TierUse {
  return speaker ? { role, speaker } : { role };
}

function statedUse(level: Level): TierUse | undefined {
  return level.role && useOf(level.role, level.speaker);
}

function namedUse(graph: Graph, level: Level): TierUse | undefined {
  const name = nameOf(level);
  if (level.kind === 'event') {
    const lower = name.toLowerCase();
    return useOf(lower === 'ip' || lower === 'cb' ? lower : 'other', level.speaker);
  }
  const plain = roleNamed(name);
  if (plain) return useOf(plain, level.speaker);
  if (NUMBERED_SPEAKER.test(name)) return undefined;
  for (const [kind, rest] of splits(name)) {
    const role = roleNamed(kind);
    if (role === 'speaker') return useByLabels(graph, { ...level, speaker: level.speaker ?? rest }, false);
    if (role) return useOf(role, level.speaker ?? (roleNamed(rest) ? undefined : rest));
  }
  return level.kind === 'timeless' ? { role: 'other' } : undefined;
}

function roleNamed(name: string): Role | undefined {
  return KINDS.find(({ pattern }) => pattern.test(name))?.role;
}

function nameOf(level: Level): string {
  return level.name.replace(OVERFLOW, '').trim();
}

/** The ways to read a name as a kind of tier and a speaker: `Alice - words`, `words@Alice`, `Alice (words)`. */
function splits(name: string): [kind: string, speaker: string][] {
  if (name.length > 200) return [];
  const last = /^(.+?)[\s_@:.([-]+(\p{L}+)[)\]]?$/u.exec(name);
  const first = /^(\p{L}+)[\s_@:.([-]+(.+?)[)\]]?$/u.exec(name);
  const found: [string, string][] = [];
  if (last?.[1] && last[2]) found.push([last[2], last[1]]);
  if (first?.[1] && first[2]) found.push([first[1], first[2]]);
  return found;
}

function useByLabels(graph: Graph, level: Level, alone: boolean): TierUse {
  const speaker = level.speaker ?? nameOf(level);
  const labels: string[] = [];
  let duration = 0;
  for (const arc of graph.membersOf(level.id)) {
    if (isPause(arc.label)) continue;
    const placed = graph.extentOf(arc.id);
    duration += placed ? placed.end - placed.start : 0;
    if (labels.push(arc.label.trim()) === SAMPLE_SIZE) break;
  }
  const distinct = [...new Set(labels)];
  if (distinct.every((label) => MARK.test(label) || label === speaker)) return useOf('speaker', speaker);
  const mean = duration / labels.length;
  if (level.speaker === undefined && !NUMBERED_SPEAKER.test(speaker)) {
    if (distinct.every((label) => NUMBERED_SPEAKER.test(label))) return { role: 'speaker' };
    const few = distinct.length <= Math.max(3, labels.length / 2) && distinct.length > 1;
    if (alone && few && mean >= 0.5 && distinct.every((label) => NAME_LIKE.test(label)))
      return { role: 'speaker' };
    const phoneLike = labels.length >= 5 && mean < 0.13 && distinct.every((label) => label.length <= 4);
    if (phoneLike) return { role: 'other' };
  }
  const spaced = labels.filter((label) => /\s/.test(label)).length;
  return useOf(spaced > labels.length / 10 || mean > 1.5 ? 'transcript' : 'word', speaker);
}
