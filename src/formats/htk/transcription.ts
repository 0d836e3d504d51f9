/** One HTK transcription: a label file, or an entry of a master label file. */
import { GraphBuilder } from '../../graph/builder.ts';
import type { Graph } from '../../graph/graph.ts';
import type { ArcId, NodeId } from '../../graph/model.ts';
import { UTTERANCE_ID } from '../../graph/roles.ts';
import type { Level } from '../../graph/template.ts';
import { Damage, quote } from '../diagnostics.ts';
import { checkOrder } from '../nist/recordings.ts';
import type { Source } from '../source.ts';
import { isNumber, parseNumber } from '../text/numbers.ts';
import { type Token, tokensOf } from './strings.ts';

export const SCORE = 'score';
const UNITS_PER_SECOND = 1e7;
const MAX_LEVELS = 20;

interface Row {
  readonly line: number;
  readonly start: number | null;
  readonly end: number | null;
  readonly names: readonly { readonly text: string; score?: string }[];
}

export class Transcription {
  /** `///` starts another. */
  private readonly alternatives: Row[][] = [[]];
  private readonly source: Source;
  private readonly name: string;
  private fractions = false;
  private latest = 0;

  constructor(source: Source, name: string) {
    this.source = source;
    this.name = name;
  }

  add(text: string, line: number): void {
    if (text === '///') return void this.alternatives.push([]);
    try {
      this.alternatives.at(-1)?.push(this.rowOf(tokensOf(text), line));
    } catch (error) {
      if (!(error instanceof Damage)) throw error;
      this.source.error(error.message, line);
    }
  }

  build(): Graph {
    const builder = new GraphBuilder();
    const inSeconds = this.latest > 0 && this.latest < (this.fractions ? 1e5 : 1e3);
    if (inSeconds) this.source.warn('the times were read as seconds, not in units of 100 ns');
    else if (this.latest > 0 && this.latest < 1e6)
      this.source.warn('in units of 100 ns the labels end within 0.1 s; do the times count samples?');
    this.alternatives.forEach((rows, at) => {
      const suffix = at === 0 ? '' : ` (${at + 1})`;
      if (rows.some(({ start }) => start !== null))
        addTimed(builder, this.timed(rows), inSeconds ? 1 : UNITS_PER_SECOND, suffix);
      else if (rows.length > 0) this.addUntimed(builder, rows, suffix);
    });
    return builder.build();
  }

  private rowOf(tokens: readonly Token[], line: number): Row {
    const times: number[] = [];
    for (const { text, bare } of tokens) {
      const time = bare && times.length < 2 && tokens.length > 1 ? parseNumber(text) : NaN;
      if (Number.isNaN(time)) break;
      if (Math.abs(time) > 1e15) throw new Damage(`the time ${quote(text)} is too large`);
      times.push(time);
    }
    const [start = null, end = null] = times;
    if (start !== null && end !== null) checkOrder(start, end);
    const names: { text: string; score?: string }[] = [];
    for (const { text, bare } of tokens.slice(times.length)) {
      const last = names.at(-1);
      // A whole number is a higher level's label, unless scores have begun.
      const scores = last && start !== null && last.score === undefined && bare && isNumber(text);
      if (scores && (/\D/.test(text) || names[0]?.score !== undefined)) last.score = text.replace(',', '.');
      else names.push({ text });
    }
    if (names.length === 0) throw new Damage('expected a label after the times');
    if (start !== null && names.length > MAX_LEVELS)
      throw new Damage(`there are more than ${MAX_LEVELS} levels`);
    this.fractions ||= !times.every(Number.isInteger);
    this.latest = Math.max(this.latest, end ?? start ?? 0);
    return { line, start, end, names };
  }

  /** Among timed lines, one that lacks a time is damage, unless no line states an end. */
  private timed(rows: readonly Row[]): Row[] {
    const withEnds = rows.some(({ end }) => end !== null);
    return rows.filter(({ start, end, line, names }, at) => {
      if ((withEnds ? end : start) !== null) return true;
      if (at === 0 && !names.some(({ text }) => /\d/.test(text)) && start === null)
        this.source.warn('the first line was taken for a heading', line);
      else this.source.error('expected a start, an end and a label', line);
      return false;
    });
  }

  private addUntimed(builder: GraphBuilder, rows: readonly Row[], suffix: string): void {
    this.source.warn('the labels have no times', rows[0]?.line);
    const labels = rows.flatMap(({ names }) => names.map(({ text }) => text));
    const whole = builder.level({
      name: `transcript${suffix}`,
      kind: 'timeless',
      role: suffix ? 'other' : 'transcript',
    });
    const level = builder.level({ name: `label${suffix}`, kind: 'timeless', role: 'other' });
    const parent = builder.item(whole, labels.join(' '), { [UTTERANCE_ID]: this.name });
    for (const label of labels) builder.dominate(parent, builder.item(level, label));
  }
}

function levelOf(depth: number, depths: number, suffix: string): Omit<Level, 'id'> {
  // With no role stated, `sil` counts as a pause, and a lone tier is judged by its labels.
  const name =
    depths === 1 ? 'label' : ((depths === 2 ? ['phone', 'word'][depth] : undefined) ?? `level ${depth + 1}`);
  const other = suffix !== '' || (depths > 2 && depth < depths - 1);
  return { name: name + suffix, kind: 'segment', ...(other && { role: 'other' }) };
}

/** A higher label lasts until the next of its level, and dominates the labels below it. */
function addTimed(builder: GraphBuilder, rows: readonly Row[], perSecond: number, suffix: string): void {
  const nodeAt = (time: number | null): NodeId => builder.node(time === null ? null : time / perSecond);
  let reached: NodeId | undefined;
  let reachedTime: number | null = null;
  const spans = rows.map(({ start, end: stated }, at) => {
    const following = rows[at + 1]?.start ?? null;
    const end = stated ?? (following !== null && following >= (start ?? 0) ? following : null);
    const from = reached !== undefined && reachedTime === start ? reached : nodeAt(start);
    [reached, reachedTime] = [nodeAt(end), end];
    return { from, to: reached };
  });
  const depths = rows.reduce((most, { names }) => Math.max(most, names.length), 0);
  let below: (ArcId | undefined)[] = [];
  for (let depth = 0; depth < depths; depth++) {
    const level = builder.level(levelOf(depth, depths, suffix));
    below = rows.map(({ names }, at) => {
      const [name, first] = [names[depth], spans[at]];
      if (!name || !first) return undefined;
      let [last, to] = [at, first.to];
      for (let next = spans[at + 1]; next && !rows[last + 1]?.names[depth]; next = spans[++last + 1])
        if ((builder.timeOf(next.to) ?? Infinity) > (builder.timeOf(to) ?? Infinity) || next.from === to)
          to = next.to;
      const arc = builder.arc(
        level,
        first.from,
        to,
        name.text,
        name.score ? { [SCORE]: name.score } : undefined,
      );
      if (depth > 0)
        for (const child of below.slice(at, last + 1)) if (child !== undefined) builder.dominate(arc, child);
      return arc;
    });
  }
}
