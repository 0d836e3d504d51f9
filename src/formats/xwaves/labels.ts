import { Damage } from '../diagnostics.ts';
import type { Source } from '../source.ts';
import { parseTime } from '../text/numbers.ts';

export interface LabelMark {
  readonly time: number;
  /** All that follows the colour. */
  readonly label: string;
  readonly colour: string;
}

export const MARK = /^(-?[\d.,]\S*)\s+(-?\d+)(?:\s+([^]*))?$/;

/** An ESPS label file: the header's lines, and after the `#`, marks in order of time. */
export function parseLabels(source: Source): { header: string[]; marks: LabelMark[] } {
  const lines = source.text.split('\n');
  const start = lines.findIndex((line) => line.trim() === '#');
  const marks: LabelMark[] = [];
  lines.forEach((line, at) => {
    if (at <= start || line.trim() === '') return;
    try {
      const [, stated, colour = '', label = ''] = MARK.exec(line.trim()) ?? [];
      if (stated === undefined) throw new Damage('a time, a colour number and a label are expected');
      const time = parseTime(stated, 'time');
      if (time < (marks.at(-1)?.time ?? -Infinity))
        throw new Damage('the time is earlier than the one before');
      marks.push({ time, label, colour });
    } catch (error) {
      if (!(error instanceof Damage)) throw error;
      source.error(error.message, at + 1);
    }
  });
  return {
    header: lines
      .slice(0, Math.max(0, start))
      .map((line) => line.trim())
      .filter(Boolean),
    marks,
  };
}
