/** CHAT, the transcripts of CHILDES and TalkBank. */
import type { ArcId } from '../../graph/model.ts';
import { Damage, quote } from '../diagnostics.ts';
import { FIT, type Format, type NamedGraph } from '../format.ts';
import type { Source } from '../source.ts';
import { SpeechBuilder } from '../speech/speech-builder.ts';
import { oneLine } from '../speech/tokens.ts';
import { AFTER, BEFORE, HEADERS, speakersIn, WOR } from './headers.ts';
import { writeChat } from './chat-write.ts';
import { bullet, mainLine, piecesOf, shown, spanOf, wordsIn } from './main-line.ts';

const LISTED = { [WOR]: '1' };

/** A line with its continuations. */
interface Entry {
  /** With its sign: `*CHI`, `%mor`. */
  readonly name: string;
  readonly line: number;
  text: string;
}

export const chat: Format = {
  id: 'chat',
  title: 'CHAT',
  extensions: ['.cha'],
  keeps:
    'Utterances with speaker, codes and dependent tiers, and word times, to the millisecond; no other tiers.',
  manyRecordings: false,
  roles: ['transcript', 'word', 'speaker'],
  sniff({ firstLines }) {
    if (firstLines.some((line) => /^@(utf8|begin)$|^@participants:/i.test(line))) return FIT.certain;
    const marked = firstLines.filter((line) => /^[*%][\w+'-]+:\s/.test(line));
    return marked.length > firstLines.length / 2 && marked.some((line) => line.startsWith('*'))
      ? FIT.likely
      : FIT.none;
  },
  read,
  write: (graphs, job) => graphs.map((named) => writeChat(named, job)).join(''),
};

function entriesOf(source: Source): Entry[] {
  const entries: Entry[] = [];
  let last: Entry | undefined;
  source.text.split('\n').forEach((raw, index) => {
    const text = raw.trim();
    const line = index + 1;
    if (!text) return;
    const name = /^ ?[^\S\t]*(?:([*%][^\s:]+)\s?:|@)/.exec(raw.slice(0, 80));
    // An indented line goes on from the last, unless spaces were put before a whole file's lines.
    if (name && (raw.startsWith(name[1] ?? '@') || /^(@\p{L}|[*%]\w+:\s)/u.test(text)))
      entries.push((last = { name: name[1] ?? '@', line, text: name[1] ? raw.slice(name[0].length) : text }));
    else if (last && /^\s/.test(raw)) last.text += ` ${text}`;
    else if (!last && line < 4) source.warn(`${quote(text)} was taken for a heading`, line);
    else {
      source.error('a line must start with "*NAME:", "%tier:", "@" or a tab', line);
      entries.push((last = { name: text.startsWith('%') ? '?' : '!', line, text }));
    }
  });
  return entries;
}

function read(source: Source): NamedGraph[] {
  const speech = new SpeechBuilder('utterance');
  const groups: { main: Entry; dependents: Entry[]; before: string[] }[] = [];
  let headers: string[] = [];
  let [begun, ended, damaged] = [false, false, false];
  const entries = entriesOf(source);
  for (const entry of entries) {
    if (entry.name === '@') {
      const text = oneLine(entry.text).replace(/: /, ':\t');
      begun ||= /^@begin$/i.test(text);
      ended ||= /^@end$/i.test(text);
      if (!/^@(utf8|begin|end)$/i.test(text)) headers.push(text);
    } else if (entry.name.startsWith('*')) {
      groups.push({ main: entry, dependents: [], before: headers });
      headers = [];
      damaged = false;
    } else if (entry.name === '!') damaged = true;
    else if (entry.name !== '?' && (damaged || !groups.at(-1)?.dependents.push(entry)))
      source.error(`${entry.name} follows no utterance`, entry.line);
  }
  if (entries.length === 0) source.warn('the file holds no utterances');
  if (begun && !ended) source.error('there is no @End, so the file is cut short', entries.at(-1)?.line);
  const opening = groups[0]?.before.splice(0) ?? headers.splice(0);
  for (const speaker of speakersIn(opening)) speech.speakers.set(speaker.name, speaker);
  for (const { main, dependents, before } of groups)
    addUtterance(source, speech, main, dependents, before.length > 0 ? { [BEFORE]: before.join('\n') } : {});
  const extras = {
    [HEADERS]: opening.join('\n'),
    ...(headers.length > 0 && { [AFTER]: headers.join('\n') }),
  };
  return [{ recording: source.stem, graph: speech.build(extras) }];
}

/** An entry's text with visible bullets, or nothing where it is damaged. */
function textOf(source: Source, { name, text, line }: Entry): string | undefined {
  try {
    if (!/^%(snd|mov)$/i.test(name) || text.includes('\x15')) return shown(text);
    const [, start, end] = /\s(\d{1,12})\s+(\d{1,12})$/.exec(` ${oneLine(text)}`) ?? [];
    if (!start || Number(end) < Number(start))
      throw new Damage(`${name} must end in a start and a later end, in milliseconds`);
    return bullet(Number(start) / 1000, Number(end) / 1000);
  } catch (error) {
    if (!(error instanceof Damage)) throw error;
    source.error(error.message, line);
    return undefined;
  }
}

function addUtterance(
  source: Source,
  speech: SpeechBuilder,
  main: Entry,
  entries: Entry[],
  attributes: Record<string, string>,
): void {
  let text = textOf(source, main);
  if (text === undefined) return;
  const dependents: [name: string, text: string][] = [];
  for (const entry of entries) {
    const content = textOf(source, entry);
    if (content === undefined) continue;
    if (/^%(snd|mov)$/i.test(entry.name)) text += ` ${content}`;
    else dependents.push([entry.name.toLowerCase(), content]);
  }
  const pieces = piecesOf(text);
  let [start, end] = spanOf(pieces);
  // A lone bullet is the utterance's own time, and is written anew from its boundaries.
  if (pieces.length === 1) text = pieces[0]?.text ?? '';
  const parsed = mainLine.parse(text);
  const wor = dependents.find(([name]) => name === '%wor');
  const listed = wor ? piecesOf(wor[1]) : [];
  // Within %wor, a bullet belongs to the one word before it.
  const timed = listed.flatMap((piece) =>
    wordsIn(piece.text).map((_, index, { length }) => (index === length - 1 ? piece : undefined)),
  );
  if (wor && timed.length === parsed.tokens.length && timed.some((word) => word?.end !== undefined)) {
    parsed.tokens.forEach((token, index) => {
      token.start = timed[index]?.start;
      token.end = timed[index]?.end;
      token.attributes = LISTED;
    });
    if (start === null) [start, end] = spanOf(listed);
    dependents.splice(dependents.indexOf(wor), 1);
  }
  const { builder } = speech;
  const voice = speech.voice(main.name.slice(1));
  const ends = [builder.node(start), builder.node(end)] as const;
  attributes[mainLine.attribute] = text;
  const utterance: ArcId = speech.add(ends, parsed, voice, attributes);
  for (const [name, content] of dependents) {
    const level = speech.tier(name, { role: 'other' });
    for (const piece of piecesOf(content)) {
      // A remark with a bullet of its own need not lie within its utterance.
      if (piece.start === undefined || piece.end === undefined)
        builder.dominate(utterance, builder.arc(level, ...ends, piece.text, voice));
      else
        builder.associate(
          utterance,
          builder.segment(level, piece.start, piece.end, piece.text, voice),
          'dependent',
        );
    }
  }
}
