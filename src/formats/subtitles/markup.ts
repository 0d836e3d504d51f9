/** Parts a cue's text from its tags. */
import type { Dialect } from './cues.ts';

/** What one voice says in a cue. */
export interface Passage {
  readonly speaker: string;
  readonly text: string;
  /** The text in pieces, each but the first with the time stamp that stood before it. */
  readonly pieces: readonly { readonly stamp: string; readonly text: string }[];
}

const VOICE = /<v(?:\.([^\s<>]*))?(?:\s([^<>]*))?>/i;
const STAMP = /<((?:\d{1,4}:)?\d\d:[0-5]\d[.,]\d+)>/;
/** Others stay, since transcripts have tokens such as `<unk>`. */
const TAG = /<\/?(?:[bicuv]|font|ruby|rt|lang)(?:[.\s][^<>]*)?>|\{\\[^{}]*\}/gi;
/** As WhisperX names speakers. */
const NAMED = /^\[([^\]\n]+)\]:(?: |$)/;
/** Nearly every cue: a name at most, and no markup after it. */
const SIMPLE = {
  srt: /^(?:\[([\w ]+)\]: )?(?=[^<{[]*$)/,
  vtt: /^(?:<v (\w+(?: \w+)?)>)?(?=[^<{[&]*$)/,
};
const ENTITIES = new Map(
  Object.entries({
    amp: '&',
    lt: '<',
    gt: '>',
    quot: '"',
    apos: "'",
    nbsp: '\u00a0',
    lrm: '\u200e',
    rlm: '\u200f',
  }),
);

export function passagesOf(markup: string, dialect: Dialect): Passage[] {
  const simple = SIMPLE[dialect].exec(markup);
  if (simple) {
    const text = markup.slice(simple[0].length).trim();
    return [{ speaker: simple[1] ?? '', text, pieces: [{ stamp: '', text }] }];
  }
  const plain = (text: string): string => (dialect === 'vtt' ? unescape(text) : text);
  const passage = (voice: string, content: string): Passage => {
    const named = voice ? null : NAMED.exec(content);
    const parts = content.slice(named?.[0].length).replace(TAG, '').split(STAMP);
    const pieces = [];
    for (let at = 0; at < parts.length; at += 2)
      pieces.push({ stamp: parts[at - 1] ?? '', text: plain(parts[at] ?? '') });
    const text = pieces.reduce((all, piece) => all + piece.text, '').trim();
    return { speaker: plain(named?.[1] ?? voice), text, pieces };
  };
  const [before = '', ...voiced]: (string | undefined)[] = markup.split(VOICE);
  const passages = [passage('', before)];
  for (let at = 0; at < voiced.length; at += 3)
    passages.push(passage(voiced[at + 1]?.trim() || (voiced[at] ?? ''), voiced[at + 2] ?? ''));
  return voiced.length > 0 && /^[-\s]*$/.test(passages[0]?.text ?? '') ? passages.slice(1) : passages;
}

export function escapeVtt(text: string): string {
  const escaped = text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
  return escaped.replace(/^\[(?=[^\]\n]+\]:)|\{(?=\\)/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

function unescape(text: string): string {
  return text.replace(/&(#\d{1,6}|#x[\da-f]{1,5}|[a-z]+);/gi, (whole, name: string) =>
    name.startsWith('#') ? String.fromCodePoint(Number(`0${name.slice(1)}`)) : (ENTITIES.get(name) ?? whole),
  );
}
