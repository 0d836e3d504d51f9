import type { Attributes } from '../../graph/model.ts';
import type { Shortcut } from '../text/fields.ts';
import type { ObjectType } from './objects.ts';
import { endAfter, type Recording } from './recordings.ts';

/** What a line says besides its times. */
export interface Statement {
  readonly recording: Recording;
  readonly type: ObjectType;
  readonly label: string;
  readonly attributes: Attributes;
}

/** Type, file and channel; a plain start and duration; the rest. */
const PLAIN_LINE = /([!-~]+ [!-~]+ [!-~]+) +(\d{1,8}\.\d{1,7}) +(\d{1,8}\.\d{1,7}) ([^\n]*)\n/y;
/** Where lines seldom repeat, as when each has its own confidence, looking them up is given up. */
const MOST_MISSES_AHEAD = 3000;

/** Most lines of an RTTM repeat an earlier one in all but their times, and need not be taken apart again. */
export class RepeatedLines implements Shortcut {
  private readonly byHead = new Map<string, Map<string, Statement>>();
  private head = '';
  private byTail = new Map<string, Statement>();
  private unknownTail: string | undefined;
  private missesAhead = 0;

  take(text: string, position: number): number {
    this.unknownTail = undefined;
    if (this.missesAhead > MOST_MISSES_AHEAD) return position;
    PLAIN_LINE.lastIndex = position;
    const parts = PLAIN_LINE.exec(text);
    if (!parts) return position;
    if (parts[1] !== this.head) this.turnTo(parts[1] ?? '');
    const known = this.byTail.get(parts[4] ?? '');
    const startText = parts[2] ?? '';
    const durationText = parts[3] ?? '';
    const duration = Number(durationText);
    if (!known || (known.type.instant && duration !== 0)) {
      this.unknownTail = parts[4];
      this.missesAhead++;
      return position;
    }
    this.missesAhead--;
    const { recording } = known;
    const start = Number(startText);
    recording.decimals = Math.min(recording.decimals, decimalsOf(startText), decimalsOf(durationText));
    recording.add(known.type, { start, end: endAfter(start, duration) }, known.label, known.attributes);
    return PLAIN_LINE.lastIndex;
  }

  /** Tells what the line that the shortcut has just declined was found to say. */
  learn(statement: Statement): void {
    if (this.unknownTail !== undefined) this.byTail.set(this.unknownTail, statement);
  }

  private turnTo(head: string): void {
    this.head = head;
    const known = this.byHead.get(head);
    this.byTail = known ?? new Map<string, Statement>();
    if (!known) this.byHead.set(head, this.byTail);
  }
}

function decimalsOf(time: string): number {
  return time.length - time.indexOf('.') - 1;
}
