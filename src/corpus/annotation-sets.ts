/** Annotations of many recordings that belong together: one file's, or those of files that are named alike. */
import type { AnnotationSummary, RecordingSummary } from './recording.ts';
import { baseNameOf } from './source.ts';

export interface AnnotationSet {
  /** A file's name, or a pattern such as `ref/*.rttm`. */
  readonly key: string;
  readonly name: string;
  readonly format: string | undefined;
  /** By the id of the recording. */
  readonly members: ReadonlyMap<string, AnnotationSummary>;
}

export function annotationSets(recordings: readonly RecordingSummary[]): AnnotationSet[] {
  const sizes = new Map<string, number>();
  for (const { source } of recordings.flatMap(({ annotations }) => annotations))
    if (source) sizes.set(source.name, (sizes.get(source.name) ?? 0) + 1);
  const sets = new Map<string, Map<string, AnnotationSummary>>();
  for (const recording of recordings) {
    for (const annotation of recording.annotations) {
      const file = annotation.source?.name;
      let key =
        file === undefined ? annotation.name : sizes.get(file) === 1 ? patternOf(file, recording.name) : file;
      if (sets.get(key)?.has(recording.id)) key = `${annotation.name} `;
      sets.set(key, (sets.get(key) ?? new Map<string, AnnotationSummary>()).set(recording.id, annotation));
    }
  }
  return [...sets].map(([key, members]) => {
    const all = [...members.values()];
    const name = all.every((each) => each.name === all[0]?.name) ? all[0]?.name : undefined;
    return { key, name: name ?? key, format: all[0]?.source?.format, members };
  });
}

/** The id that an annotation had in its file. */
export function statedIdOf({ source }: AnnotationSummary): string | undefined {
  return source?.digest.slice(source.digest.indexOf(':') + 1);
}

/** The file's name with a star for the recording's. A recording called `ref` or `hyp` has only its file's name. */
function patternOf(file: string, recording: string): string {
  const bundle = /^(.*?)[^/]+_ses\/[^/]+_bndl\/[^/]+_annot\.json$/.exec(file);
  if (bundle) return `${bundle[1]}*_annot.json`;
  const base = baseNameOf(file);
  const at = base.toLowerCase().indexOf(recording.toLowerCase());
  const isRole = /^(ref|hyp|sys|gold)/i.test(recording);
  return at < 0 || isRole
    ? file
    : `${file.slice(0, -base.length)}${base.slice(0, at)}*${base.slice(at + recording.length)}`;
}
