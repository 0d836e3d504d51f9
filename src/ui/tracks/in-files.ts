/** Tracks in the SSFF files beside a recording. */
import type { TrackDefinition } from '../../graph/template.ts';
import { columnNamesIn, isSsff, LONGEST_HEADER, readSsff } from '../../signal/ssff.ts';
import { messageOf, notify } from '../kit/notices.ts';
import { library } from '../workspace/session.ts';
import { siblingHeads, siblingOf } from '../workspace/siblings.ts';
import type { TrackSource } from './track-store.ts';

export function fileTrackId(extension: string, column: string): string {
  return `${extension}:${column}`;
}

export function fileSource({ name, column: wanted, extension }: TrackDefinition): TrackSource {
  const kind = /^(fm|formants?)$/i.test(wanted)
    ? 'formants'
    : /^(f0|pitch)$/i.test(wanted)
      ? 'pitch'
      : 'other';
  return {
    id: fileTrackId(extension, wanted),
    name,
    title: name,
    kind,
    unit: kind === 'other' ? undefined : 'Hz',
    extension,
    inFile: true,
    async open(recordingId) {
      const blob = await siblingOf(recordingId, extension);
      if (!blob) return undefined;
      const track = readSsff(new Uint8Array(await blob.arrayBuffer()));
      const column = track.columns.find((each) => each.name === wanted);
      if (!column) throw new Error(`the .${extension} file has no column ${wanted}`);
      return { track, column };
    },
  };
}

/** The columns that no definition names. Of a file that none names, the first shows unasked. */
export async function undeclaredSources(
  recordingId: string,
  declared: readonly TrackDefinition[],
): Promise<TrackSource[]> {
  return [...(await siblingHeads(recordingId, LONGEST_HEADER))].flatMap(([extension, head]) => {
    const known = declared.filter((each) => each.extension === extension).map(({ column }) => column);
    try {
      return (isSsff(head) ? columnNamesIn(head) : [])
        .filter((column) => !known.includes(column))
        .map((column, at): TrackSource => {
          const source = fileSource({ name: `${column} (.${extension})`, column, extension });
          if (at > 0 || known.length > 0) return source;
          return { ...source, place: source.kind === 'other' ? 'row' : 'overlay' };
        });
    } catch (error) {
      notify(`${library.find(recordingId)?.name}.${extension}: ${messageOf(error)}`, 'error');
      return [];
    }
  });
}
