/** Values that run alongside a recording at a fixed rate, such as pitch, formants or a sensor's position. */

export interface TrackColumn {
  readonly name: string;
  /** How many values each frame has. */
  readonly width: number;
  /** Frame after frame. */
  readonly values: Float64Array;
  /** How an SSFF file stores them. */
  readonly type?: string;
}

export interface Track {
  /** Frames a second. */
  readonly rate: number;
  /** The time of the first frame, in seconds. */
  readonly start: number;
  readonly columns: readonly TrackColumn[];
  /** Header lines that are only written back. */
  readonly extras?: readonly string[];
}

/** One column, with the track that gives its times. */
export interface TrackValues {
  readonly track: Track;
  readonly column: TrackColumn;
}

export function frameCount({ values, width }: TrackColumn): number {
  return values.length / width;
}

export function frameOf({ values, width }: TrackColumn, frame: number): number[] {
  return [...values.subarray(frame * width, (frame + 1) * width)];
}
