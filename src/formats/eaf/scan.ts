/** A shortcut past the XML parser for time slots and annotations spelt as ELAN spells them: most of a file. */
import { expandStandard } from '../text/plain-xml.ts';

export interface Annotation {
  readonly line: number;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly label: string;
}

export interface Scan {
  /** The annotations of each tier, in the file's order. */
  readonly tiers: Annotation[][];
  /** The rest of the document, with its lines where they were. */
  readonly text: string;
}

const ID = '"([\\w.-]+)"';
const VALUE = '<ANNOTATION_VALUE(?:/>|>([^<]*)</ANNOTATION_VALUE>)';
const PART = new RegExp(
  `<(?:TIME_SLOT\\s+TIME_SLOT_ID=${ID}(?:\\s+TIME_VALUE="(\\d+)")?\\s*/>|` +
    `ANNOTATION>\\s*<(ALIGNABLE|REF)_ANNOTATION\\s+ANNOTATION_ID=${ID}\\s+` +
    `(?:TIME_SLOT_REF1=${ID}\\s+TIME_SLOT_REF2=${ID}|ANNOTATION_REF=${ID}(?:\\s+PREVIOUS_ANNOTATION=${ID})?)>` +
    `\\s*${VALUE}\\s*</\\3_ANNOTATION>\\s*</ANNOTATION>|(?=TIER\\s))\\s*`,
  'g',
);

/** Hands over each time slot. Gives nothing where any part is spelt otherwise, so that the parser reads the whole file. */
export function scan(
  text: string,
  addSlot: (id: string, value: string | undefined, line: number) => void,
): Scan | undefined {
  if (/<!|&(?!(?:amp|lt|gt|quot|apos);)/.test(text)) return undefined;
  const tiers: Annotation[][] = [];
  let [rest, copied, line, restLine, lineEnd] = ['', 0, 1, 1, text.indexOf('\n')];
  const lineAt = (offset: number): number => {
    for (; lineEnd >= 0 && lineEnd < offset; lineEnd = text.indexOf('\n', lineEnd + 1)) line++;
    return line;
  };
  const copy = (until: number): void => {
    rest += '\n'.repeat(lineAt(copied) - restLine) + text.slice(copied, until);
    restLine = lineAt(until);
  };
  PART.lastIndex = 0;
  for (let match = PART.exec(text); match; match = PART.exec(text)) {
    const id = match[1];
    if (id === undefined && match[3] === undefined) {
      tiers.push([]);
      continue;
    }
    if (match.index > copied) copy(match.index);
    copied = PART.lastIndex;
    if (id !== undefined) {
      addSlot(id, match[2], lineAt(match.index));
      continue;
    }
    const added = tiers.at(-1)?.push({
      line: lineAt(match.index),
      attributes: {
        ANNOTATION_ID: match[4],
        TIME_SLOT_REF1: match[5],
        TIME_SLOT_REF2: match[6],
        ANNOTATION_REF: match[7],
        PREVIOUS_ANNOTATION: match[8],
      },
      label: expandStandard(match[9] ?? ''),
    });
    if (!added) return undefined;
  }
  copy(text.length);
  return /<(?:\w+:)?(?:TIME_SLOT|ANNOTATION)[\s>]/.test(rest) ? undefined : { tiers, text: rest };
}
