/** The Partitur format of the Bavarian Archive for Speech Signals. */
import { GraphBuilder } from '../../graph/builder.ts';
import type { ArcId } from '../../graph/model.ts';
import type { Role } from '../../graph/template.ts';
import { Damage, quote } from '../diagnostics.ts';
import { FIT, type Format, type NamedGraph } from '../format.ts';
import type { Source } from '../source.ts';
import { tierMaker } from '../speech/tiers.ts';
import { type Ends, layTokens, oneLine } from '../speech/tokens.ts';
import { parseNumber } from '../text/numbers.ts';
import { BETWEEN, CLASS, HEADER, LAYOUTS, standardClass, type TierClass } from './classes.ts';
import { writePartitur } from './partitur-write.ts';

interface Line {
  readonly text: string;
  readonly line: number;
}

interface Row {
  readonly line: number;
  readonly label: string;
  readonly start: number;
  /** One past the last sample: a duration of 0 covers one. */
  readonly end: number;
  readonly words: readonly number[];
  readonly between: boolean;
  ends?: Ends;
}

interface Tier {
  readonly code: string;
  readonly kind: TierClass;
  readonly rows: readonly Row[];
}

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
  const header: string[] = [];
  const lines = new Map<string, Line[]>();
  let inBody = !/^[^\S\n]*LBD:/im.test(source.text);
  source.text.split('\n').forEach((raw, at) => {
    const text = raw.trim();
    if (!text) return;
    const code = text.slice(0, 3).toUpperCase();
    if (text[3] !== ':') {
      if (at === 0) source.warn(`${quote(text)} was taken for a heading`, 1);
      else source.error('a line must start with three letters and a colon', at + 1);
    } else if (code === 'LBD') inBody = true;
    else if (!inBody || /^(LHD|REP|SNB|SAM|SBF|SSB|NCH|SPN)$/.test(code))
      header.push(oneLine(code + text.slice(3)));
    else {
      if (!lines.has(code)) lines.set(code, []);
      lines.get(code)?.push({ text: text.slice(4).trim(), line: at + 1 });
    }
  });
  return { header, tiers: [...lines].map(([code, own]) => tierOf(source, code, own)) };
}

/** A tier of someone's own is known by its fields. Word numbers are small, and samples large. */
function guessClass(lines: readonly Line[]): TierClass {
  const fit = (kind: TierClass): boolean =>
    lines.every(({ text }) => LAYOUTS[kind].pattern.exec(text)?.groups?.label);
  const largest = (field: number): number =>
    lines.reduce((most, { text }) => Math.max(most, parseInt(text.split(/\s+/, 2)[field] ?? '')), 0);
  const limit = Math.max(300, 2 * lines.length);
  if (fit(4)) return 4;
  if (fit(2) && largest(1) > limit) return 2;
  if (largest(0) <= limit) return 1;
  return fit(5) ? 5 : fit(3) ? 3 : 1;
}

function tierOf(source: Source, code: string, lines: readonly Line[]): Tier {
  const kind = standardClass(code) ?? guessClass(lines);
  if (!standardClass(code))
    source.warn(
      `${code} is no standard tier; its fields were read as ${LAYOUTS[kind].fields}`,
      lines[0]?.line,
    );
  const rows: Row[] = [];
  for (const { text, line } of lines) {
    const fields = LAYOUTS[kind].pattern.exec(text)?.groups;
    if (!fields) {
      source.error(`a line of ${code} must start with ${LAYOUTS[kind].fields}`, line);
      continue;
    }
    const { links = '-1', label = '' } = fields;
    const start = Number(fields.start ?? 0);
    const words = links === '-1' ? [] : [...new Set(links.split(/[,;]/).map(Number))].sort((a, b) => a - b);
    rows.push({
      line,
      label: oneLine(label),
      start,
      end: start + Number(fields.length ?? 0) + 1,
      words,
      between: links.includes(';'),
    });
  }
  return { code, kind, rows };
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
function wordEnds(builder: GraphBuilder, tiers: readonly Tier[]): Map<number, Ends> {
  const ends = new Map<number, Ends>();
  const timed = tiers.filter(({ kind, rows }) => kind === 4 && rows.some(({ words }) => words.length > 0));
  const [finest] = ['WOR', 'MAU', 'SAP', 'PHO', 'MAS'].flatMap((name) =>
    timed.filter(({ code }) => code === name),
  );
  const spans = new Map<number, [Row, Row]>();
  for (const row of finest?.rows ?? []) {
    for (const word of row.between ? [] : row.words) {
      const [first = row, last = row] = spans.get(word) ?? [];
      spans.set(word, [row.start < first.start ? row : first, row.end > last.end ? row : last]);
    }
  }
  let [reached, lastWord] = [-1, -1];
  for (const [word, [first, last]] of spans)
    if (first.ends && last.ends) ends.set(word, [first.ends[0], last.ends[1]]);
  for (const { words, start, end, ends: own } of finest
    ? []
    : (timed.find(({ code }) => code === 'TRN')?.rows ?? [])) {
    if (!own || start < reached || (words[0] ?? -1) <= lastWord) continue;
    layTokens(
      builder,
      own,
      words.map(() => ({ label: '' })),
    ).forEach((laid, at) => ends.set(words[at] ?? -1, laid));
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
    const found = ends.get(word) ?? [builder.node(null), builder.node(null)];
    if (word >= 0) ends.set(word, found);
    return found;
  };
  const spanOf = ({ words, between }: Row): Ends => {
    const [from, to] = between
      ? [endsOf(words[0])[1], endsOf(words.at(-1))[0]]
      : [endsOf(words[0])[0], endsOf(words.at(-1))[1]];
    const [start, end] = [builder.timeOf(from), builder.timeOf(to)];
    if (!between) return (end ?? Infinity) <= (start ?? 0) ? endsOf() : [from, to];
    return start === null || end === null || end < start
      ? endsOf()
      : [builder.node(start), builder.node(end)];
  };
  const [hub] = ['ORT', 'KAN'].flatMap((name) => tiers.filter(({ code }) => code === name));
  const words = new Map<number, ArcId>();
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
      const arc = builder.arc(level, ...nodes, row.label, row.between ? { [BETWEEN]: '1' } : undefined);
      if (one === hub) for (const word of row.words) if (!words.has(word)) words.set(word, arc);
      return arc;
    });
  });
  tiers.forEach((one, index) => {
    const { code, kind, rows } = one;
    const above =
      /^(TRN|DAS)$/.test(code) || (kind === 1 && rows.some((row) => !row.between && row.words.length > 1));
    for (const [at, row] of one === hub ? [] : rows.entries()) {
      for (const number of row.words) {
        const [word, arc] = [words.get(number), made[index]?.[at] ?? -1];
        if (word === undefined) source.warn(`${code} names words that neither ORT nor KAN lists`, row.line);
        else if (row.between) builder.associate(word, arc, 'beside');
        else if (above) builder.dominate(arc, word);
        else builder.dominate(word, arc);
      }
    }
  });
  if (tiers.length === 0) source.warn('the file holds no tiers');
  return [{ recording: source.stem, graph: builder.build() }];
}
