import { GraphBuilder } from '../graph/builder.ts';
import type { Library } from './library.ts';
import { pack, type PackedGraph } from './packed-graph.ts';
import { isOpenedFrom, isSameAudio, type Pairable, pairUp, sourceOfPart } from './pairing.ts';
import { freshId, type MediaSummary, type RecordingSummary } from './recording.ts';
import { baseNameOf, type Source } from './source.ts';

export interface Part extends Pairable {
  readonly format: string;
  /** Missing where the file is only listed. */
  readonly graph?: PackedGraph;
  readonly template?: string;
}

export interface AudioFile extends MediaSummary {
  readonly content: Source['content'];
}

export interface Opened {
  readonly recordingId: string;
  /** The first annotation that the files added or, failing that, the first that they had made before. */
  readonly annotationId?: string;
  readonly audio?: AudioFile;
  /** How many of its annotations were open already, and were left as they stand. */
  readonly known: number;
  readonly added: number;
  /** The annotation that audio alone had started, which the files make needless unless it was edited. */
  readonly placeholderId?: string;
}

export function audioFileOf({ name, size, audioDigest: digest, content }: Source): AudioFile | undefined {
  return digest === undefined ? undefined : { name, size, digest, content };
}

export function summaryOf({ name, size, digest }: AudioFile): MediaSummary {
  return { name: baseNameOf(name), size, digest };
}

/** What audio alone starts with. */
export function blankAnnotation(): PackedGraph {
  const builder = new GraphBuilder();
  builder.level({ name: 'speaker', kind: 'segment', role: 'speaker' });
  builder.level({ name: 'word', kind: 'segment', role: 'word' });
  return pack(builder.build());
}

const BLANK_NAME = 'labels';

/** Adds files to the library. Nothing that it holds is replaced, and a file that it holds is not added again. */
export function addToLibrary(
  library: Library,
  audio: readonly AudioFile[],
  parts: readonly Part[],
): Opened[] {
  return pairUp(library.recordings, audio, parts).map(({ name, folder, existing, audio, annotations }) => {
    const recording: RecordingSummary = existing ?? { id: freshId(), name, folder, annotations: [] };
    if (audio && !isSameAudio(recording.media, audio)) library.put({ ...recording, media: summaryOf(audio) });
    else if (!existing) library.put(recording);

    const earlier = annotations.map((part) =>
      recording.annotations.find((other) => isOpenedFrom(other, part)),
    );
    const ids = annotations.map((part, at) => {
      const source = sourceOfPart(part);
      const name = annotationName(part, annotations);
      return (earlier[at] ?? library.addAnnotation(recording.id, { name, source }, part.graph)).id;
    });
    if (!existing && ids.length === 0)
      library.addAnnotation(recording.id, { name: BLANK_NAME }, blankAnnotation());

    const known = earlier.filter(Boolean).length;
    const [only, ...others] = recording.annotations;
    const superseded = ids.length > 0 && others.length === 0 && only?.name === BLANK_NAME && !only.source;
    return {
      recordingId: recording.id,
      annotationId: ids.find((_, at) => !earlier[at]) ?? ids[0],
      audio,
      known,
      added: ids.length - known,
      placeholderId: superseded ? only.id : undefined,
    };
  });
}

/** The file's name; with its folder where that alone tells `ref/a.rttm` from `sys/a.rttm`. */
function annotationName(part: Part, fellows: readonly Part[]): string {
  const name = baseNameOf(part.file);
  const ambiguous = fellows.some((other) => other !== part && baseNameOf(other.file) === name);
  return ambiguous ? part.file.split('/').slice(-2).join('/') : name;
}
