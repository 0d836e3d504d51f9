import type { Graph } from '../../graph/graph.ts';
import type { NamedGraph, WriteJob } from '../format.ts';
import type { Losses } from '../losses.ts';
import { hasTimes, SpeechView, type Stretch } from '../speech/speech-view.ts';
import { oneLine, type Token } from '../speech/tokens.ts';
import { AFTER, BEFORE, HEADERS, speakersIn, WOR } from './headers.ts';
import { BULLET, bullet, hidden, mainLine, piecesOf, spanOf } from './main-line.ts';

const linesOf = (text: string | undefined): string[] => (text ? text.split('\n') : []);

export function writeChat({ graph, recording }: NamedGraph, job: WriteJob): string {
  const view = new SpeechView(graph, job, true);
  const codes = speakerCodes(view.stretches, job.losses);
  const body = view.stretches.flatMap((stretch) => [
    ...linesOf(stretch.arc.attributes[BEFORE]),
    ...utteranceLines(view, stretch, codes.get(stretch.speaker) ?? '', job.losses),
    ...dependentLines(graph, view, stretch, job.losses),
  ]);
  view.kept.report({ attributes: ['speaker', mainLine.attribute], speakerTypes: true });
  const headers = headerLines(
    graph,
    recording,
    codes,
    view.stretches.some(({ start }) => start !== null),
  );
  const isHidden = (line: string): boolean => /^@(font|window|color words|pid):/i.test(line);
  const opening = [
    '@UTF8',
    ...headers.filter(isHidden),
    '@Begin',
    ...headers.filter((line) => !isHidden(line)),
  ];
  return `${[...opening, ...body, ...linesOf(graph.header.extras[AFTER]), '@End'].map(hidden).join('\n')}\n`;
}

/** CLAN takes codes of up to seven ASCII letters and digits. */
function speakerCodes(stretches: readonly Stretch[], losses: Losses): Map<string | undefined, string> {
  const speakers = new Set(stretches.map(({ speaker }) => speaker));
  let count = 0;
  return new Map(
    [...speakers].map((speaker) => {
      if (speaker && /^[\w+'-]{1,7}$/.test(speaker)) return [speaker, speaker];
      while (speakers.has(`SP${++count}`));
      losses.add('Speakers whose names are no CHAT codes become SP1, SP2 and so on', speaker);
      return [speaker, `SP${count}`];
    }),
  );
}

function headerLines(
  graph: Graph,
  recording: string,
  codes: Map<string | undefined, string>,
  timed: boolean,
): string[] {
  const stored = linesOf(graph.header.extras[HEADERS]);
  const field = (name: string): string | undefined =>
    stored.find((line) => line.toLowerCase().startsWith(`@${name}:`));
  const word = (text: string): string => text.replace(/[\s,|\p{Cc}]+/gu, '_');
  const listed = new Set(speakersIn(stored).map(({ name }) => name));
  const types = new Map(graph.header.speakers.map(({ name, type }) => [name, type]));
  const languages = field('languages') ?? '@Languages:\tund';
  const [participants, ids] = [[field('participants')?.replace(/^[^:]*:\s*/, '')], [] as string[]];
  for (const [name = '', code] of codes) {
    if (listed.has(code)) continue;
    const role = types.get(name) === 'child' ? 'Child' : 'Participant';
    const sex = /^adult_(male|female)$/.exec(types.get(name) ?? '')?.[1] ?? '';
    participants.push([code, name === code ? '' : word(name), role].filter(Boolean).join(' '));
    ids.push(`@ID:\t${languages.replace(/^[^:]*:\s*/, '')}|corpus|${code}||${sex}|||${role}|||`);
  }
  const rest = stored.filter((line) => !/^@(languages|participants):/i.test(line));
  const early = (line: string): boolean => /^@(options|id):/i.test(line);
  return [
    languages,
    `@Participants:\t${participants.filter(Boolean).join(', ')}`,
    ...rest.filter(early),
    ...ids,
    ...(timed && !field('media') ? [`@Media:\t${word(recording)}, audio`] : []),
    ...rest.filter((line) => !early(line)),
  ];
}

/** Text that holds no bullet. */
function plain(text: string): string {
  return oneLine(text.replaceAll(BULLET, ' ').replace(/•(?=\d|%snd|%mov)/g, ' '));
}

function utteranceLines(view: SpeechView, stretch: Stretch, code: string, losses: Losses): string[] {
  const wording = view.wording(stretch, mainLine);
  const { start, end } = stretch;
  const exact = (time: number): number => Math.max(0, Math.round(time * 1000)) / 1000;
  if (start !== null && end !== null && (exact(start) !== start || exact(end) !== end))
    losses.add('Times are rounded to the millisecond');
  // An utterance must end in a terminator that stands apart.
  const typed = plain(wording.text).replace(/ ?([.?!])$/, ' $1');
  let text = wording.original ?? (/[.?!]$/.test(typed) ? typed : `${typed || '0'} .`);
  const pieces = piecesOf(text);
  const [first, last] = spanOf(pieces);
  if (first === null || first !== start || last !== end) {
    text = pieces.map((piece) => piece.text).join(' ');
    if (start !== null && end !== null) text += ` ${bullet(start, end)}`;
  }
  const lines = [`*${code}:\t${oneLine(text)}`];
  let back = mainLine.parse(text).tokens;
  const listed = stretch.words.some(({ attributes }) => WOR in attributes);
  if (
    back.length > 0 &&
    back.length === wording.tokens.length &&
    (listed || !hasTimes(stretch, wording, back))
  ) {
    const timed = back.map(({ label }, index): Token => {
      const { start: from, end: to } = wording.tokens[index] ?? {};
      return from === undefined || to === undefined
        ? { label }
        : { label, start: exact(from), end: exact(to) };
    });
    if (timed.some((word) => word.end !== undefined)) {
      const words = timed.map(({ label, start: from = 0, end: to }) =>
        to === undefined ? label : `${label} ${bullet(from, to)}`,
      );
      lines.push(`%wor:\t${words.join(' ')} .`);
      back = timed;
    }
  }
  const rounded = wording.tokens.map(({ label, start: from, end: to }) => ({
    label,
    start: from && exact(from),
    end: to && exact(to),
  }));
  if (
    rounded.some(
      (word, index) => word.start !== wording.tokens[index]?.start || word.end !== wording.tokens[index]?.end,
    )
  )
    losses.add('Times are rounded to the millisecond');
  view.compare(stretch, { ...wording, tokens: rounded }, back);
  return lines;
}

/** What is linked to an utterance from tiers named `%…`. */
function dependentLines(graph: Graph, view: SpeechView, { arc }: Stretch, losses: Losses): string[] {
  const tiers = new Map<string, string[]>();
  for (const link of graph.linksAt(arc.id).toSorted((a, b) => a.id - b.id)) {
    const dependent = graph.arc(link.to);
    const { name } = graph.level(dependent.level);
    if (link.from !== arc.id || !/^%(?!snd$|mov$)\w+$/.test(name)) continue;
    const own = dependent.from !== arc.from || dependent.to !== arc.to ? graph.extentOf(dependent.id) : null;
    const text = plain(dependent.label);
    if (text !== dependent.label)
      losses.add('Line breaks and runs of spaces become one space', dependent.label);
    tiers.set(name, [...(tiers.get(name) ?? []), own ? `${text} ${bullet(own.start, own.end)}` : text]);
    view.kept.child(arc, dependent);
  }
  return [...tiers].map(([name, parts]) => `${name}:\t${parts.join(' ')}`);
}
