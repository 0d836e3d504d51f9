import {
  type AnnotationSource,
  type AnnotationSummary,
  freshName,
  isUnread,
  type MediaSummary,
  type RecordingSummary,
  UNREAD,
} from './recording.ts';
import { AUDIO_ENDING, baseNameOf, folderOf } from './source.ts';

/** One recording's annotation in a file. */
export interface Pairable {
  readonly file: string;
  readonly digest: string;
  readonly recording: string;
  /** The file states the recording's name, which is then kept. Otherwise it is just the file's own. */
  readonly stated: boolean;
}

/** What is to be opened as, or added to, one recording. */
export interface Pairing<Audio, Annotation> {
  name: string;
  readonly folder: string;
  readonly existing?: RecordingSummary;
  audio?: Audio;
  readonly annotations: Annotation[];
}

const withoutEnding = (name: string): string => name.replace(/(?<=.)\.[^.]*$/, '');
const audioStemOf = (path: string): string => withoutEnding(baseNameOf(path));
const folded = (name: string): string => name.normalize('NFC').toLowerCase();
const keyOf = (recording: string): string => folded(baseNameOf(recording).replace(AUDIO_ENDING, ''));

/** Marks one recording's part of one file, so that opening the file again finds it. */
export function digestOfPart({ digest, recording }: Pairable): string {
  return `${digest}:${recording}`;
}

export function sourceOfPart(
  part: Pairable & Pick<AnnotationSource, 'format' | 'template'>,
): AnnotationSource {
  const { file: name, format, template } = part;
  return { name, format, digest: digestOfPart(part), ...(template && { template }) };
}

export function isOpenedFrom(annotation: AnnotationSummary, part: Pairable): boolean {
  const { source } = annotation;
  if (part.digest === UNREAD || isUnread(annotation)) return source?.name === part.file;
  // An equal file under another name may be a second labeller's copy, which must stay apart.
  const sameFile = (name: string): boolean =>
    `/${name}`.endsWith(`/${part.file}`) || part.file.endsWith(`/${name}`);
  return source?.digest === digestOfPart(part) && sameFile(source.name);
}

/** Sorts files into recordings by name, joining those already open. Only recordings that gain a file are returned. */
export function pairUp<Audio extends MediaSummary, Annotation extends Pairable>(
  existing: readonly RecordingSummary[],
  audio: readonly Audio[],
  annotations: readonly Annotation[],
): Pairing<Audio, Annotation>[] {
  const pairer = new Pairer<Audio, Annotation>(existing);
  const withAudio = audio.map((file) => pairer.addAudio(file));
  const oneRecording = new Set(annotations.map(({ recording }) => recording)).size === 1;
  const lone = withAudio.length === 1 && oneRecording ? withAudio[0] : undefined;
  const sizes = new Map<string, number>();
  for (const { file } of annotations) sizes.set(file, (sizes.get(file) ?? 0) + 1);
  for (const part of annotations) pairer.addAnnotation(part, sizes.get(part.file) === 1, lone);

  const taken = new Set(existing.map(({ name }) => name));
  for (const pairing of pairer.used) {
    if (pairing.existing) continue;
    const stated = pairing.annotations.find((part) => part.stated);
    pairing.name = freshName(stated?.recording ?? pairing.name, taken);
    taken.add(pairing.name);
  }
  return [...pairer.used];
}

class Pairer<Audio extends MediaSummary, Annotation extends Pairable> {
  readonly used = new Set<Pairing<Audio, Annotation>>();
  private readonly byKey = new Map<string, Set<Pairing<Audio, Annotation>>>();

  constructor(existing: readonly RecordingSummary[]) {
    for (const recording of existing) {
      const { name, folder = '', media } = recording;
      const pairing = { name, folder, existing: recording, annotations: [] };
      this.index(keyOf(name), pairing);
      if (media) this.index(folded(audioStemOf(media.name)), pairing);
      for (const { source } of recording.annotations)
        if (source) for (const key of [source.digest, `/${source.name}`]) this.index(key, pairing);
    }
  }

  addAudio(file: Audio): Pairing<Audio, Annotation> {
    const [name, folder] = [audioStemOf(file.name), folderOf(file.name)];
    const free = this.find(folded(name)).filter((pairing) => !pairing.audio);
    const same = free.filter(({ existing }) => isSameAudio(existing?.media, file));
    const silent = free.filter(({ existing }) => !existing?.media);
    const pairing = nearest(same, name, folder) ??
      nearest(silent, name, folder) ?? { name, folder, annotations: [] };
    pairing.audio = file;
    this.index(folded(name), pairing);
    this.used.add(pairing);
    return pairing;
  }

  addAnnotation(part: Annotation, aloneInFile: boolean, lone?: Pairing<Audio, Annotation>): void {
    const folder = folderOf(part.recording) || folderOf(part.file);
    // Two recordings of one file stay two, however alike their names.
    const best = (pairings: Pairing<Audio, Annotation>[]): Pairing<Audio, Annotation> | undefined => {
      const free = pairings.filter(({ annotations }) => !annotations.some(({ file }) => file === part.file));
      return nearest(free, part.recording, folder);
    };
    const named = this.find(keyOf(part.recording));
    const earlier = [...this.find(digestOfPart(part)), ...this.find(`/${part.file}`)].filter(({ existing }) =>
      existing?.annotations.some((annotation) => isOpenedFrom(annotation, part)),
    );
    const sounding = [
      ...named,
      ...(aloneInFile ? this.namedLike(part.file) : []),
      ...(lone ? [lone] : []),
    ].filter(({ audio }) => audio);
    const pairing = best(earlier.filter(({ audio }) => audio)) ??
      this.adopt(best(earlier), best(sounding)) ??
      best(sounding.filter((candidate) => named.includes(candidate))) ??
      best(sounding) ??
      best(earlier) ??
      best(named) ?? { name: part.recording.replace(AUDIO_ENDING, ''), folder, annotations: [] };
    pairing.annotations.push(part);
    this.index(keyOf(part.recording), pairing);
    this.used.add(pairing);
  }

  /** An annotation that was opened without sound takes the new audio, and so keeps its edits in sight. */
  private adopt(
    earlier?: Pairing<Audio, Annotation>,
    sounding?: Pairing<Audio, Annotation>,
  ): Pairing<Audio, Annotation> | undefined {
    if (!earlier || earlier.existing?.media || !sounding || sounding.existing) return undefined;
    if (sounding.annotations.length > 0) return undefined;
    earlier.audio = sounding.audio;
    sounding.audio = undefined;
    this.used.delete(sounding);
    return earlier;
  }

  /** For `talk.ref.rttm`, the recordings called `talk.ref` or `talk`. */
  private namedLike(file: string): Pairing<Audio, Annotation>[] {
    const parts = folded(baseNameOf(file)).split('.');
    return parts.flatMap((_, dropped) => this.find(parts.slice(0, parts.length - dropped).join('.')));
  }

  private find(key: string): Pairing<Audio, Annotation>[] {
    return [...(this.byKey.get(key) ?? [])];
  }

  private index(key: string, pairing: Pairing<Audio, Annotation>): void {
    this.byKey.set(key, (this.byKey.get(key) ?? new Set()).add(pairing));
  }
}

export function isSameAudio(known: MediaSummary | undefined, file: MediaSummary): boolean {
  return known?.size === file.size && known.digest === file.digest;
}

/** The one that shares most folders with `folder`; then the one with exactly this name; then the first. */
function nearest<T extends { name: string; folder: string }>(
  candidates: readonly T[],
  name: string,
  folder: string,
): T | undefined {
  if (candidates.length < 2) return candidates[0];
  const folders = new Set(folder.split(/[/\\]/));
  const closeness = (candidate: T): number =>
    2 * candidate.folder.split(/[/\\]/).filter((part) => folders.has(part)).length +
    Number(candidate.name === name);
  return candidates.reduce<T | undefined>(
    (best, candidate) => (best && closeness(best) >= closeness(candidate) ? best : candidate),
    undefined,
  );
}
