/** Marks, confusion matrices and trials, gathered from the very pairs that are counted. */
import { type Seconds, tidyTime } from '../../graph/model.ts';
import type { Mark, Token, Trial } from '../scorer.ts';
import { ConfusionCells } from '../timeline/results.ts';
import { HAIR, tidySpan } from '../timeline/spans.ts';
import type { Amounts } from './mapping.ts';
import type { Observer } from './tally.ts';
import type { Turn, Voice } from './turns.ts';

/** All the time for which two turns, or one and nothing, stood against each other. */
interface Meeting {
  readonly reference: Turn | undefined;
  readonly system: Turn | undefined;
  readonly right: boolean;
  readonly stretches: { start: Seconds; end: Seconds }[];
  length: Seconds;
}

export class Detail {
  private readonly meetings: Meeting[] = [];
  private readonly byTurn = new Map<Turn | undefined, Map<Turn | undefined, Meeting>>();

  readonly observe: Observer = ({ start, end }, reference, system, right) => {
    if (end - start < HAIR) return;
    let others = this.byTurn.get(reference);
    if (!others) this.byTurn.set(reference, (others = new Map<Turn | undefined, Meeting>()));
    let meeting = others.get(system);
    if (!meeting) {
      others.set(system, (meeting = { reference, system, right, stretches: [], length: 0 }));
      this.meetings.push(meeting);
    }
    meeting.length += end - start;
    const last = meeting.stretches.at(-1);
    if (last && start - last.end < HAIR) last.end = end;
    else meeting.stretches.push({ start, end });
  };

  /** The errors in order of time, each as long as the same arcs are at fault. */
  marks(channel: string, byType: boolean): Mark[] {
    const token = ({ voice, type, item, confidence }: Turn): Token => ({
      text: byType ? type : voice.name,
      arc: item.arc.id,
      speaker: voice.name,
      ...(confidence !== undefined && { confidence }),
    });
    return this.meetings
      .filter(({ right }) => !right)
      .flatMap(({ reference, system, stretches }) =>
        stretches.map((stretch) => ({
          kind: !system ? ('miss' as const) : reference ? ('confusion' as const) : ('falseAlarm' as const),
          span: tidySpan(stretch),
          channel,
          ...(reference && { reference: token(reference) }),
          ...(system && { system: token(system) }),
        })),
      )
      .sort((a, b) => a.span.start - b.span.start);
  }

  confusions(): ConfusionCells {
    const cells = new ConfusionCells();
    for (const { reference, system, length } of this.meetings) {
      cells.add('speakers', reference?.voice.name ?? '', system?.voice.name ?? '', length);
      cells.add('speaker types', reference?.type ?? '', system?.type ?? '', length);
    }
    return cells;
  }

  trials(): Trial[] {
    return this.meetings.flatMap(({ reference, system, right, length }) =>
      reference && system?.confidence !== undefined
        ? [{ type: 'speakers', confidence: system.confidence, correct: right, weight: tidyTime(length) }]
        : [],
    );
  }
}

/** Adds the matrix that counts each speaker once: their type against that of the speaker they are mapped to. */
export function addTypesBySpeaker(
  cells: ConfusionCells,
  voices: { readonly reference: readonly Voice[]; readonly system: readonly Voice[] },
  partners: readonly number[],
  amounts: Amounts,
): void {
  const table = 'speaker types, counting speakers';
  for (const { index, type } of voices.reference)
    if (amounts.reference[index]) cells.add(table, type, voices.system[partners[index] ?? -1]?.type ?? '', 1);
  for (const { index, type } of voices.system)
    if (amounts.system[index] && !partners.includes(index)) cells.add(table, '', type, 1);
}
