/** A shortcut past the XML parser for time slots and annotations spelt as ELAN spells them: most of a file. */
import { expandStandard, STANDARD_ENTITY } from '../text/plain-xml.ts';
import type { TextWindow } from '../text/window.ts';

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

const NEEDS_PARSER = new RegExp(`<!|&(?!${STANDARD_ENTITY})`);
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
  window: TextWindow,
  addSlot: (id: string, value: string | undefined, line: number) => void,
): Scan | undefined {
  const tiers: Annotation[][] = [];
  let [rest, copied, restLine] = ['', 0, 1];
  const copy = (until: number): void => {
    rest += '\n'.repeat(window.lineAt(copied) - restLine) + window.text.slice(copied, until);
    restLine = window.lineAt(until);
    copied = until;
  };
  for (let more = true; more;) {
    const { text } = window;
    if (NEEDS_PARSER.test(text)) return undefined;
    PART.lastIndex = 0;
    for (let match = PART.exec(text); match; match = PART.exec(text)) {
      const id = match[1];
      if (id === undefined && match[3] === undefined) {
        tiers.push([]);
        copy(PART.lastIndex);
        continue;
      }
      if (match.index > copied) copy(match.index);
      copied = PART.lastIndex;
      const line = window.lineAt(match.index);
      if (id !== undefined) addSlot(id, match[2], line);
      else if (!tiers.at(-1)?.push(annotationOf(match, line))) return undefined;
    }
    // What follows the last part may be the start of the next.
    more = window.slide(copied);
    if (more) copied = 0;
  }
  copy(window.text.length);
  return window.failed || /<(?:\w+:)?(?:TIME_SLOT|ANNOTATION)[\s>]/.test(rest)
    ? undefined
    : { tiers, text: rest };
}

function annotationOf(match: RegExpExecArray, line: number): Annotation {
  return {
    line,
    attributes: {
      ANNOTATION_ID: match[4],
      TIME_SLOT_REF1: match[5],
      TIME_SLOT_REF2: match[6],
      ANNOTATION_REF: match[7],
      PREVIOUS_ANNOTATION: match[8],
    },
    label: expandStandard(match[9] ?? ''),
  };
}
