/** Puts the results of a recording's channels together. */
import { addCounts, type Confusion, type Counts, type Group, type RecordingScore } from '../scorer.ts';

export interface ChannelScore extends Omit<RecordingScore, 'recording' | 'groups'> {
  readonly channel: string;
  readonly speakers: ReadonlyMap<string, Counts>;
}

export function joinChannels(recording: string, channels: readonly ChannelScore[]): RecordingScore {
  const speakers = new Map<string, Counts>();
  const cells = new ConfusionCells();
  for (const channel of channels) {
    for (const [name, counts] of channel.speakers)
      speakers.set(name, addCounts([speakers.get(name) ?? {}, counts]));
    for (const { table, reference, system, amount } of channel.confusions)
      cells.add(table, reference, system, amount);
  }
  const groups: Group[] = [
    ...channels.map(({ channel, counts }) => ({ by: 'channel', name: channel, counts })),
    ...[...speakers].map(([name, counts]) => ({ by: 'speaker', name, counts })),
  ];
  return {
    recording,
    counts: addCounts(channels.map(({ counts }) => counts)),
    groups,
    mapping: channels.flatMap(({ mapping }) => mapping),
    notes: channels.flatMap(({ notes }) => notes),
    marks: channels.flatMap(({ marks }) => marks),
    unscored: channels.flatMap(({ unscored }) => unscored).sort((a, b) => a.start - b.start),
    confusions: cells.list(),
    trials: channels.flatMap(({ trials }) => trials),
  };
}

export class ConfusionCells {
  private readonly cells = new Map<string, Omit<Confusion, 'amount'> & { amount: number }>();

  add(table: string, reference: string, system: string, amount: number): void {
    const key = `${table}\0${reference}\0${system}`;
    const cell = this.cells.get(key);
    if (cell) cell.amount += amount;
    else this.cells.set(key, { table, reference, system, amount });
  }

  list(): Confusion[] {
    return [...this.cells.values()];
  }
}

/** `{ [name]: percentage }`, or nothing where there is nothing to divide by. */
export function rate(name: string, part: number, whole: number): Record<string, number> {
  return whole > 0 ? { [name]: (100 * part) / whole } : {};
}
