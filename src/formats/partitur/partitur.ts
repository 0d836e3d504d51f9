/** The Partitur format of the Bavarian Archive for Speech Signals. */
import { GraphBuilder } from '../../graph/builder.ts';
import type { ArcId, NodeId } from '../../graph/model.ts';
import type { Role } from '../../graph/template.ts';
import { Damage, quote } from '../diagnostics.ts';
import { FIT, type Format, type NamedGraph } from '../format.ts';
import type { Source } from '../source.ts';
import { tierMaker } from '../speech/tiers.ts';
import { type Ends, layTokens, oneLine } from '../speech/tokens.ts';
import { parseNumber } from '../text/numbers.ts';
import { BETWEEN, CLASS, HEADER, LAYOUTS, standardClass, type TierClass } from './classes.ts';
import { writePartitur } from './partitur-write.ts';

/** Where a tier's lines start in the text, and their numbers. */
interface Lines {
  readonly starts: number[];
  readonly numbers: number[];
}

interface Row {
  readonly line: number;
  readonly label: string;
  readonly start: number;
  /** One past the last sample: a duration of 0 covers one. */
  readonly end: number;
  readonly words: readonly number[];
  readonly between: boolean;
  ends: Ends | undefined;
}

interface Tier {
  readonly code: string;
  readonly kind: TierClass;
  readonly rows: readonly Row[];
}

const HEADER_CODES = new Set(['LHD', 'REP', 'SNB', 'SAM', 'SBF', 'SSB', 'NCH', 'SPN']);
const ROLES = new Map<string, Role>(
  Object.entries({ ORT: 'word', TRN: 'transcript', SPD: 'speaker' } as const),
);

export const partitur: Format = {
  id: 'partitur',
  title: 'BAS Partitur',
  extensions: ['.par', '.bpf'],
  keeps:
    'Every tier, to the sample and under a three-letter name, with its links to words; one speaker, no attributes.',
  manyRecordings: false,
  sniff: ({ firstLines }) =>
    firstLines.some((line) => /^(LHD:\s|LBD:|(KAN|ORT|MAU):\s+\d+\s)/i.test(line)) &&
    /^\w{3}:/.test(firstLines[1] ?? 'LHD:')
      ? FIT.certain
      : FIT.none,
  read,
  write: (graphs, job) => graphs.map((named) => writePartitur(named, job)).join(''),
};

function split(source: Source): { header: string[]; tiers: Tier[] } {
  const { text: whole } = source;
  const header: string[] = [];
  const lines = new Map<string, Lines>();
  let inBody = !/^[^\S\n]*LBD:/im.test(whole);
  for (let start = 0, end: number, line = 1; start < whole.length; start = end + 1, line++) {
    end = endOfLine(whole, start);
    const text = whole.slice(start, end).trim();
    if (!text) continue;
    const code = text.slice(0, 3).toUpperCase();
    if (text[3] !== ':') {
      if (line === 1) source.warn(`${quote(text)} was taken for a heading`, 1);
      else source.error('a line must start with three letters and a colon', line);
    } else if (code === 'LBD') inBody = true;
    else if (!inBody || HEADER_CODES.has(code)) header.push(oneLine(code + text.slice(3)));
    else {
      let own = lines.get(code);
      if (!own) lines.set(code, (own = { starts: [], numbers: [] }));
      own.starts.push(start);
      own.numbers.push(line);
    }
  }
  return { header, tiers: [...lines].map(([code, own]) => tierOf(source, code, own)) };
}

function endOfLine(text: string, start: number): number {
  const end = text.indexOf('\n', start);
  return end < 0 ? text.length : end;
}

/** What follows the code and its colon. */
function contentAt(text: string, start: number): string {
  return text.slice(start, endOfLine(text, start)).trimStart().slice(4).trim();
}

/** A tier of someone's own is known by its fields. Word numbers are small, and samples large. */
function guessClass(lines: readonly string[]): TierClass {
  const fit = (kind: TierClass): boolean => lines.every((text) => LAYOUTS[kind].pattern.exec(text)?.[4]);
  const largest = (field: number): number =>
    lines.reduce((most, text) => Math.max(most, parseInt(text.split(/\s+/, 2)[field] ?? '')), 0);
  const limit = Math.max(300, 2 * lines.length);
  if (fit(4)) return 4;
  if (fit(2) && largest(1) > limit) return 2;
  if (largest(0) <= limit) return 1;
  return fit(5) ? 5 : fit(3) ? 3 : 1;
}

function tierOf(source: Source, code: string, { starts, numbers }: Lines): Tier {
  const kind = standardClass(code) ?? guessClass(starts.map((start) => contentAt(source.text, start)));
  if (!standardClass(code))
    source.warn(`${code} is no standard tier; its fields were read as ${LAYOUTS[kind].fields}`, numbers[0]);
  const rows: Row[] = [];
  for (let at = 0; at < starts.length; at++) {
    const line = numbers[at] ?? 0;
    const fields = LAYOUTS[kind].pattern.exec(contentAt(source.text, starts[at] ?? 0));
    if (!fields) {
      source.error(`a line of ${code} must start with ${LAYOUTS[kind].fields}`, line);
      continue;
    }
    const start = Number(fields[1]);
    const links = fields[3] || '-1';
    rows.push({
      line,
      label: oneLine(fields[4] ?? ''),
      start,
      end: start + Number(fields[2]) + 1,
      words: wordsIn(links),
      between: links.includes(';'),
      ends: undefined,
    });
  }
  return { code, kind, rows };
}

function wordsIn(links: string): number[] {
  if (links === '-1') return [];
  const only = Number(links);
  return only >= 0 ? [only] : [...new Set(links.split(/[,;]/).map(Number))].sort((a, b) => a - b);
}

function rateOf(source: Source, stated: string | undefined): number {
  if (stated === undefined) {
    if (!source.sampleRate)
      source.warn('neither SAM nor audio gives the sample rate, so 16000 Hz was assumed');
    return source.sampleRate ?? 16000;
  }
  const rate = parseNumber(stated);
  if (!(rate >= 1 && rate < 1e9))
    throw new Damage(`the sample rate ${quote(stated)} is not a positive number`);
  return rate;
}

/** Gives each timed row its nodes. Neighbours on a tier share one. */
function anchor(builder: GraphBuilder, { kind, rows }: Tier, rate: number): void {
  let last: Row | undefined;
  for (const row of kind === 1 ? [] : rows) {
    const from =
      kind % 2 === 0 && last?.ends && last.end === row.start ? last.ends[1] : builder.node(row.start / rate);
    row.ends = [from, kind % 2 === 0 ? builder.node(row.end / rate) : from];
    last = row;
  }
}

/** The nodes of the words: those of their own segments or phones, else untimed ones within their turn. */
function wordEnds(builder: GraphBuilder, tiers: readonly Tier[]): (Ends | undefined)[] {
  const ends: (Ends | undefined)[] = [];
  const timed = tiers.filter(({ kind, rows }) => kind === 4 && rows.some(({ words }) => words.length > 0));
  const [finest] = ['WOR', 'MAU', 'SAP', 'PHO', 'MAS'].flatMap((name) =>
    timed.filter(({ code }) => code === name),
  );
  const timeOf = (node: NodeId): number => builder.timeOf(node) ?? 0;
  for (const row of finest?.rows ?? []) {
    for (const word of row.between ? [] : row.words) {
      const known = ends[word];
      if (!known || !row.ends) ends[word] ??= row.ends;
      else
        ends[word] = [
          timeOf(row.ends[0]) < timeOf(known[0]) ? row.ends[0] : known[0],
          timeOf(row.ends[1]) > timeOf(known[1]) ? row.ends[1] : known[1],
        ];
    }
  }
  let [reached, lastWord] = [-1, -1];
  for (const { words, start, end, ends: own } of finest
    ? []
    : (timed.find(({ code }) => code === 'TRN')?.rows ?? [])) {
    if (!own || start < reached || (words[0] ?? -1) <= lastWord) continue;
    layTokens(
      builder,
      own,
      words.map(() => ({ label: '' })),
    ).forEach((laid, at) => (ends[words[at] ?? 0] = laid));
    [reached, lastWord] = [end, words.at(-1) ?? lastWord];
  }
  return ends;
}

function read(source: Source): NamedGraph[] {
  const { header, tiers } = split(source);
  const stated = (code: string): string | undefined =>
    header
      .find((line) => line.startsWith(code))
      ?.slice(4)
      .trim();
  const rate = rateOf(source, stated('SAM'));
  const speaker = stated('SPN');
  const builder = new GraphBuilder();
  const tier = tierMaker(builder);
  builder.header = { speakers: [], sampleRate: rate, extras: { [HEADER]: header.join('\n') } };
  for (const one of tiers) anchor(builder, one, rate);
  const ends = wordEnds(builder, tiers);
  const endsOf = (word = -1): Ends => {
    let found = word < 0 ? undefined : ends[word];
    if (found) return found;
    found = [builder.node(null), builder.node(null)];
    if (word >= 0) ends[word] = found;
    return found;
  };
  const spanOf = ({ words, between }: Row): Ends => {
    const from = endsOf(words[0])[between ? 1 : 0];
    const to = endsOf(words.at(-1))[between ? 0 : 1];
    const start = builder.timeOf(from);
    const end = builder.timeOf(to);
    if (!between) return (end ?? Infinity) <= (start ?? 0) ? endsOf() : [from, to];
    return start === null || end === null || end < start
      ? endsOf()
      : [builder.node(start), builder.node(end)];
  };
  const [hub] = ['ORT', 'KAN'].flatMap((name) => tiers.filter(({ code }) => code === name));
  const words: (ArcId | undefined)[] = [];
  const made = tiers.map((one) => {
    const { code, kind, rows } = one;
    // A turn's label may be its name in place of its words.
    const named = code === 'TRN' && rows.some(({ label, words }) => words.length > 1 && !label.includes(' '));
    const role = (!named && ROLES.get(code)) || 'other';
    const level = tier(code, {
      kind: kind === 3 || kind === 5 ? 'event' : 'segment',
      role,
      ...(speaker && speaker !== 'unknown' && (role === 'word' || role === 'transcript') && { speaker }),
      extras: { [CLASS]: String(kind) },
    });
    return rows.map((row) => {
      const nodes = row.ends ?? (row.words.length > 0 ? spanOf(row) : endsOf());
      const arc = builder.arc(
        level,
        nodes[0],
        nodes[1],
        row.label,
        row.between ? { [BETWEEN]: '1' } : undefined,
      );
      if (one === hub) for (const word of row.words) words[word] ??= arc;
      return arc;
    });
  });
  tiers.forEach((one, index) => {
    const { code, kind, rows } = one;
    const above =
      /^(TRN|DAS)$/.test(code) || (kind === 1 && rows.some((row) => !row.between && row.words.length > 1));
    (one === hub ? [] : rows).forEach((row, at) => {
      const arc = made[index]?.[at] ?? -1;
      for (const number of row.words) {
        const word = words[number];
        if (word === undefined) source.warn(`${code} names words that neither ORT nor KAN lists`, row.line);
        else if (row.between) builder.associate(word, arc, 'beside');
        else if (above) builder.dominate(arc, word);
        else builder.dominate(word, arc);
      }
    });
  });
  if (tiers.length === 0) source.warn('the file holds no tiers');
  return [{ recording: source.stem, graph: builder.build() }];
}
