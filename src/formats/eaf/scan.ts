/** A shortcut past the XML parser for time slots and annotations spelt as ELAN spells them: most of a file. */
export interface Annotation {
  readonly line: number;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly label: string;
}

export interface Scan {
  readonly slots: { readonly line: number; readonly id: string; readonly value: string | undefined }[];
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
const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** Gives nothing where any part is spelt otherwise, so that the parser reads the whole file. */
export function scan(text: string): Scan | undefined {
  if (/<!|&(?!(?:amp|lt|gt|quot|apos);)/.test(text)) return undefined;
  const found: Omit<Scan, 'text'> = { slots: [], tiers: [] };
  let [rest, copied, line, restLine, lineEnd] = ['', 0, 1, 1, text.indexOf('\n')];
  const lineAt = (offset: number): number => {
    for (; lineEnd >= 0 && lineEnd < offset; lineEnd = text.indexOf('\n', lineEnd + 1)) line++;
    return line;
  };
  const copy = (until: number): void => {
    rest += '\n'.repeat(lineAt(copied) - restLine) + text.slice(copied, until);
    restLine = lineAt(until);
  };
  for (const match of text.matchAll(PART)) {
    const id = match[1];
    if (id === undefined && match[3] === undefined) {
      found.tiers.push([]);
      continue;
    }
    if (match.index > copied) copy(match.index);
    copied = match.index + match[0].length;
    if (id !== undefined) {
      found.slots.push({ line: lineAt(match.index), id, value: match[2] });
      continue;
    }
    const value = match[9] ?? '';
    const added = found.tiers.at(-1)?.push({
      line: lineAt(match.index),
      attributes: {
        ANNOTATION_ID: match[4],
        TIME_SLOT_REF1: match[5],
        TIME_SLOT_REF2: match[6],
        ANNOTATION_REF: match[7],
        PREVIOUS_ANNOTATION: match[8],
      },
      label: value.includes('&')
        ? value.replace(/&(\w+);/g, (_, name: string) => ENTITIES[name] ?? '')
        : value,
    });
    if (!added) return undefined;
  }
  copy(text.length);
  return /<(?:\w+:)?(?:TIME_SLOT|ANNOTATION)[\s>]/.test(rest) ? undefined : { ...found, text: rest };
}
