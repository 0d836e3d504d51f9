/** Several systems' alignments against one reference, as lines of columns. */
import type { Span } from '../../graph/model.ts';
import type { Mark } from '../../scoring/scorer.ts';

/** One reference word, or one insertion, with what each system has there. */
export type Stack = (Mark | undefined)[];

export interface TextLine {
  /** On the first line of a segment. */
  readonly heading: string | undefined;
  readonly stacks: readonly Stack[];
  readonly span: Span | null;
}

const LOOK_AHEAD = 12;

export const leadOf = (stack: Stack): Mark | undefined => stack.find((mark) => mark !== undefined);

/** `room` is a line's width in characters. */
export function stackLines(alignments: readonly (readonly Mark[])[], room: number): TextLine[] {
  const segments = new Map<string, Mark[][]>();
  alignments.forEach((marks, system) => {
    for (const mark of marks) {
      const key = `${mark.channel} ${mark.segment ?? ''}`;
      const parts = segments.get(key) ?? alignments.map((): Mark[] => []);
      parts[system]?.push(mark);
      segments.set(key, parts);
    }
  });
  const wrapped = [...segments.values()].map((parts) => wrap(stacksOf(parts), room));
  return wrapped.sort(([a], [b]) => (a?.span?.start ?? 0) - (b?.span?.start ?? 0)).flat();
}

/** Systems may have taken different alternatives of the reference, so its words are matched, not counted off. */
function stacksOf(parts: readonly (readonly Mark[])[]): Stack[] {
  let stacks: Stack[] = [];
  parts.forEach((marks, system) => {
    const merged: Stack[] = [];
    let next = 0;
    for (const mark of marks) {
      const ahead = stacks.slice(next, next + (mark.reference ? LOOK_AHEAD : 1));
      const found = ahead.findIndex((stack) => {
        const word = leadOf(stack)?.reference;
        return word?.arc === mark.reference?.arc && word?.text === mark.reference?.text;
      });
      merged.push(
        ...ahead.slice(0, Math.max(0, found)),
        (ahead[found] ?? parts.map(() => undefined)).with(system, mark),
      );
      next += found + 1;
    }
    stacks = merged.concat(stacks.slice(next));
  });
  return stacks;
}

function wrap(stacks: readonly Stack[], room: number): TextLine[] {
  const lines: Stack[][] = [];
  let used = Infinity;
  for (const stack of stacks) {
    const width =
      1 +
      Math.max(1, ...stack.flatMap((mark) => [widthOf(mark?.reference?.text), widthOf(mark?.system?.text)]));
    if (used + width > room) [used, lines[lines.length]] = [0, []];
    lines.at(-1)?.push(stack);
    used += width;
  }
  const first = stacks.map(leadOf).find((mark) => mark?.reference) ?? leadOf(stacks[0] ?? []);
  const heading = (first?.span ? first.reference?.speaker : undefined) ?? first?.segment ?? '';
  return lines.map((members, at) => {
    const spans = members.flatMap((stack) => leadOf(stack)?.span ?? []);
    const span =
      spans.length > 0
        ? {
            start: Math.min(...spans.map(({ start }) => start)),
            end: Math.max(...spans.map(({ end }) => end)),
          }
        : null;
    return { heading: at === 0 ? heading : undefined, stacks: members, span };
  });
}

/** Chinese, Japanese and Korean characters take two columns. */
function widthOf(text = ''): number {
  return text.length + (text.match(/[\u1100-\u115f\u2e80-\ud7af\uf900-\uff60]/g)?.length ?? 0);
}
