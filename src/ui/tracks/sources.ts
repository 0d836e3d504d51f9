/** Where the tracks of any recording come from, for extraction and plots. */
import type { Template } from '../../graph/template.ts';
import { readSsff } from '../../signal/ssff.ts';
import type { TrackValues } from '../../signal/track.ts';
import { siblingOf } from '../workspace/siblings.ts';

export interface TrackSource {
  readonly name: string;
  /** Its first two values are F1 and F2. */
  readonly isFormants: boolean;
  /** Nothing if the recording lacks it. */
  load(recordingId: string): Promise<TrackValues | undefined>;
}

/** The tracks that a template declares. */
export function trackSources({ tracks }: Template): TrackSource[] {
  return tracks.map(({ name, column: wanted, extension }) => ({
    name,
    isFormants: /^(fm|formants?)$/i.test(wanted),
    load: async (recordingId) => {
      const blob = await siblingOf(recordingId, extension);
      const track = blob && readSsff(new Uint8Array(await blob.arrayBuffer()));
      const column = track?.columns.find((each) => each.name === wanted);
      return track && column && { track, column };
    },
  }));
}
