import type { Graph } from '../../graph/graph.ts';
import { type Arc, type Seconds, type Span, SPEAKER_TYPES, tidyTime } from '../../graph/model.ts';
import { alternativeOf, type Spoken } from '../../graph/roles.ts';
import type { NamedGraph, Setting, WriteJob } from '../format.ts';
import type { Losses } from '../losses.ts';
import { formatNumber, parseNumber } from '../text/numbers.ts';
import { DECIMALS, EXP_ID, INPUTS, OBJECTS_READ, SOURCE } from './recordings.ts';

export const HEADER_SETTINGS: readonly Setting[] = [
  { id: 'exp-id', title: 'Experiment (EXP-ID)' },
  { id: 'inputs', title: 'Inputs used (INPUTS)' },
];

const SPEAKER_SYNONYMS = new Map([
  ['male', 'adult_male'],
  ['m', 'adult_male'],
  ['female', 'adult_female'],
  ['f', 'adult_female'],
]);

/** Turns one recording's values into fields, and reports each that it has to alter. */
export class LineWriter {
  readonly recording: string;
  /** Whether the graph was read from the format that is being written, so that its habits should be kept. */
  readonly isOwn: boolean;
  private readonly losses: Losses;
  private readonly decimals: number;
  private readonly types: Map<string, string | undefined>;
  private readonly speakerFields = new Map<string, string>();
  private readonly takenFields = new Set<string>();

  constructor(format: string, { recording, graph }: NamedGraph, losses: Losses) {
    const { extras, speakers } = graph.header;
    this.losses = losses;
    this.isOwn = extras[SOURCE] === format;
    this.decimals = /^\d$/.test(extras[DECIMALS] ?? '') ? Number(extras[DECIMALS]) : 3;
    this.types = new Map(speakers.map(({ name, type }) => [name, type]));
    this.recording = this.field(recording, 'recording names').replace(/^[;#]|^$/, () => {
      losses.add('Recording names that are empty or would start a comment get "_" first', recording);
      return '_';
    });
  }

  /** `kind` names such values in the plural. */
  field(value: string, kind: string): string {
    if (!/\s/.test(value)) return value;
    this.losses.add(`Spaces and line breaks in ${kind} become "_"`, value);
    return value.trim().replace(/\s+/g, '_') || '_';
  }

  channel({ channel }: Pick<Spoken, 'channel'>): string {
    return this.field(channel, 'channels') || '1';
  }

  /** For formats that number their channels. */
  numberedChannel(item: Spoken): string {
    const channel = this.channel(item);
    if (this.isOwn || !/^[AB]$/i.test(channel)) return channel;
    this.losses.add('Channels A and B become 1 and 2');
    return channel.toUpperCase() === 'A' ? '1' : '2';
  }

  /** Two speakers never get the same field, even if they differ only in what a field cannot hold. */
  speaker(name: string | undefined): string | undefined {
    if (!name) return undefined;
    let field = this.speakerFields.get(name);
    if (field === undefined) {
      const stem = this.field(name, "speakers' names");
      field = stem;
      for (let count = 2; this.takenFields.has(field); count++) field = `${stem}_${count}`;
      if (field !== stem) this.losses.add('Speakers whose names would become the same are numbered', name);
      this.speakerFields.set(name, field);
      this.takenFields.add(field);
    }
    return field;
  }

  statedType(name: string | undefined): string | undefined {
    return this.types.get(name ?? '');
  }

  /** One of the four speaker types. */
  legalType(stated = 'unknown'): string {
    const type = SPEAKER_SYNONYMS.get(stated.toLowerCase()) ?? stated.toLowerCase();
    if (SPEAKER_TYPES.some((legal) => legal === type)) return type;
    this.losses.add('Speaker types that NIST does not define become "unknown"', stated);
    return 'unknown';
  }

  confidence(arc: Arc): string | undefined {
    const text = arc.attributes.confidence;
    if (!text) return undefined;
    const value = parseNumber(text);
    if (value >= 0 && value <= 1) return /^\d\.\d+$/.test(text) ? text : formatNumber(value);
    if (this.isOwn && Number.isFinite(value)) return formatNumber(value);
    this.losses.add('Confidences that are not numbers from 0 to 1 are left out', text);
    return undefined;
  }

  time(time: Seconds): string {
    return formatNumber(time, this.decimals);
  }

  /** Rounded to the nanosecond, as `duration` is, so that their sum is the end. */
  start({ start }: Span): string {
    if (start < 0) this.losses.add("Times before 0 are written, though NIST's tools refuse them");
    return this.time(tidyTime(start));
  }

  duration({ start, end }: Span): string {
    return this.time(tidyTime(tidyTime(end) - tidyTime(start)));
  }
}

/** A whole file: the EXP-ID and INPUTS lines where known or `required`, the kept comments, then the records. */
export function fileText(
  format: string,
  graphs: readonly NamedGraph[],
  job: WriteJob,
  lines: readonly string[],
  required = false,
): string {
  const kept = (key: string): string[] => [
    ...new Set(graphs.flatMap(({ graph }) => graph.header.extras[key] ?? [])),
  ];
  const [id, inputs] = [job.setting('exp-id') || kept(EXP_ID)[0], job.setting('inputs') || kept(INPUTS)[0]];
  const header =
    required || (id ?? inputs) !== undefined ? [`;; EXP-ID: ${id ?? ''}`, `;; INPUTS: ${inputs ?? ''}`] : [];
  const comments = kept(`${format}:comments`)
    .flatMap((block) => block.split(/[\r\n]/))
    .map((comment) => (comment.startsWith(';;') ? comment : `;; ${comment.replace(/^[;#]\s*/, '')}`));
  const all = header.map((line) => line.replace(/\s+/g, ' ').trimEnd()).concat(comments, lines);
  return all.length === 0 ? '' : `${all.join('\n')}\n`;
}

/** sclite reads a reference and a hypothesis side by side, so both must be sorted in this way. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

export function byRecording(graphs: readonly NamedGraph[]): NamedGraph[] {
  return graphs.toSorted((a, b) => compareText(a.recording, b.recording));
}

/** For formats that have no alternatives. */
export function firstAlternatives(words: readonly Spoken[]): Spoken[] {
  return words.filter(({ arc }) => (alternativeOf(arc)?.branch ?? 1) === 1);
}

export function isFrom(format: string, graph: Graph): boolean {
  return graph.header.extras[SOURCE] === format;
}

/** Until something is added to it, a file is written back as it stands, with nothing inferred or completed. */
export function isAsRead(format: string, graph: Graph): boolean {
  const read = Number(graph.header.extras[OBJECTS_READ] ?? 0);
  return isFrom(format, graph) && graph.arcs().every(({ id }) => id < read);
}
