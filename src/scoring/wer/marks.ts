/** The steps of an alignment as marks for the page. */
import { type Span, tidyTime } from '../../graph/model.ts';
import type { Mark, Token } from '../scorer.ts';
import { matches } from './terms.ts';
import type { Unit } from './units.ts';
import type { Step, Word } from './words.ts';

/** Where a whole channel is aligned at once, a pause of this many seconds, or this many steps, ends a line. */
const LINE_PAUSE = 0.7;
const LINE_STEPS = 50;
/** The least time shown for a word that has no room between its neighbours. */
const SHORTEST = 0.1;

/** An optional word that is left unmatched is correct, on either side. */
export function kindOf({ reference, system }: Step): 'correct' | 'substitution' | 'deletion' | 'insertion' {
  if (reference && system) return matches(reference.term, system.term) ? 'correct' : 'substitution';
  if ((reference ?? system)?.term.optional) return 'correct';
  return reference ? 'deletion' : 'insertion';
}

/** `NaN` where there is none. */
export function confidenceOf({ source }: Word): number {
  const { confidence } = source.arc.attributes;
  return confidence ? Number(confidence) : NaN;
}

export function marksOf(unit: Unit, steps: readonly Step[]): Mark[] {
  const spans = spansOf(steps);
  const names = unit.name === undefined ? lineNames(unit.channel, steps, spans) : [];
  return steps.map((step, at) => ({
    kind: kindOf(step),
    span: spans[at] ?? null,
    channel: unit.channel,
    segment: unit.name ?? names[at],
    ...(step.reference && { reference: tokenOf(step.reference) }),
    ...(step.system && { system: tokenOf(step.system) }),
  }));
}

function tokenOf(word: Word): Token {
  const { term, source, from, to } = word;
  const confidence = confidenceOf(word);
  return {
    text: term.text,
    arc: source.arc.id,
    ...(from >= 0 && { offsets: [from, to] as const }),
    ...(source.speaker !== undefined && { speaker: source.speaker }),
    ...(Number.isFinite(confidence) && { confidence }),
  };
}

function spanOf(word: Word | undefined): Span | undefined {
  return word && !Number.isNaN(word.start)
    ? { start: tidyTime(word.start), end: tidyTime(word.end) }
    : undefined;
}

/** A word's own times if it has them, else the system's; the rest share the time between their neighbours. */
function spansOf(steps: readonly Step[]): (Span | undefined)[] {
  const spans = steps.map(({ reference, system }) => {
    const isWhole = reference?.start === reference?.source.start && reference?.end === reference?.source.end;
    const isWord =
      isWhole && (!system || reference?.source.basis === 'measured') && !isMuchShorter(system, reference);
    return (isWord ? spanOf(reference) : undefined) ?? spanOf(system);
  });
  for (let first = 0, next = 0; first < steps.length; first = ++next) {
    while (next < steps.length && !spans[next]) next++;
    if (next === first) continue;
    const run = steps.slice(first, next);
    const [own, ownEnd] = [run[0]?.reference?.source, run.at(-1)?.reference?.source];
    const known = (...times: (number | undefined)[]): number[] =>
      times.flatMap((time) => (time === undefined || Number.isNaN(time) ? [] : [time]));
    const [starts, ends] = [known(spans[first - 1]?.end, own?.start), known(spans[next]?.start, ownEnd?.end)];
    if (starts.length + ends.length === 0) continue;
    const start = starts.length > 0 ? Math.max(...starts) : Math.min(...ends);
    const end = ends.length > 0 ? Math.min(...ends) : start;
    const width = Math.max(end - start, SHORTEST);
    const from = Math.max(0, (start + end - width) / 2);
    run.forEach(({ reference }, at) => {
      const share = (part: number): number => tidyTime(from + (part * width) / run.length);
      spans[first + at] = (own === ownEnd ? undefined : spanOf(reference)) ?? {
        start: share(at),
        end: share(at + 1),
      };
    });
  }
  return spans;
}

/** Whether a system's word is a small part of a reference arc, which is then a segment of one word. */
function isMuchShorter(system: Word | undefined, reference: Word | undefined): boolean {
  if (!system || !reference) return false;
  return reference.end - reference.start > 3 * (system.end - system.start);
}

function lineNames(channel: string, steps: readonly Step[], spans: readonly (Span | undefined)[]): string[] {
  let [line, length] = [1, 0];
  let speaker: string | undefined;
  return steps.map(({ reference }, at) => {
    const pause = (spans[at]?.start ?? NaN) - (spans[at - 1]?.end ?? NaN);
    const changes = reference !== undefined && speaker !== undefined && reference.source.speaker !== speaker;
    if (changes || pause >= LINE_PAUSE || length >= LINE_STEPS) [line, length] = [line + 1, 0];
    if (reference) speaker = reference.source.speaker;
    length++;
    return `${channel}-${line}`;
  });
}
