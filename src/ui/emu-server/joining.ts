/** Puts a server's bundles in the recordings list, and keeps the two in step while it is connected. */
import { addToLibrary } from '../../corpus/opening.ts';
import { isOpenedFrom, sourceOfPart } from '../../corpus/pairing.ts';
import { isUnread, type RecordingSummary, UNREAD } from '../../corpus/recording.ts';
import { baseName, stemOf } from '../../formats/names.ts';
import { messageOf, notify } from '../kit/notices.ts';
import { offerAudio } from '../workspace/audio-files.ts';
import { addMount, readListed } from '../workspace/mounts.ts';
import { library, show } from '../workspace/session.ts';
import { useWorkspace } from '../workspace/workspace-store.ts';
import type { Connection } from './connection.ts';
import { Database, type Notes, type ServedBundle } from './database.ts';
import { useServer } from './server-store.ts';

/** The id of each bundle's recording. */
type Owners = Map<ServedBundle, string>;

const notesOf = (recording: RecordingSummary | undefined): Notes => ({
  comment: recording?.comment ?? '',
  finishedEditing: recording?.mark === 'done',
});

const shownId = (): string | undefined => useWorkspace.getState().current?.annotationId;

export async function join(connection: Connection): Promise<void> {
  const owners: Owners = new Map();
  const database = await Database.open(connection, (bundle) =>
    notesOf(library.find(owners.get(bundle) ?? '')),
  );
  if (!connection.isOpen) throw new Error('the connection to the server is closed');
  useServer.getState().disconnect?.();
  const { mount, bundles } = database;
  const readEarlier = new Set(
    library.recordings.flatMap(({ annotations }) =>
      annotations.flatMap((one) => (isUnread(one) ? [] : one.id)),
    ),
  );
  addMount(mount);
  list(bundles, owners);

  const follow = (): void => {
    flagChangedNotes(owners);
    const { current } = useWorkspace.getState();
    const file = library.findAnnotation(current?.annotationId ?? '')?.source?.name;
    if (current && file && mount.has(file) && readEarlier.delete(current.annotationId))
      catchUp(current.annotationId, file).catch((error: unknown) =>
        notify(`${baseName(file)} is shown as this browser has it: ${messageOf(error)}`, 'error'),
      );
  };
  const stopFollowing = useWorkspace.subscribe(
    ({ recordings, current }, before) =>
      (recordings !== before.recordings || current !== before.current) && follow(),
  );
  const leave = (): void => {
    stopFollowing();
    useServer.setState({ disconnect: null });
    useWorkspace.setState(({ mounts }) => ({ mounts: mounts.filter((other) => other !== mount) }));
  };
  connection.onLost = () => {
    leave();
    notify(
      `${connection.address.host} has gone. Your edits stay in this browser; connect again to save them.`,
      'error',
    );
  };
  useServer.setState({ disconnect: () => (connection.close(), leave()) });

  const { current } = useWorkspace.getState();
  const ids = [...owners.values()];
  const first = ids.find((id) => id === current?.recording.id) ?? ids[0];
  if (first) void show(first);
}

function list(bundles: readonly ServedBundle[], owners: Owners): void {
  const opened = addToLibrary(
    library,
    bundles.map(({ audio: { name, content } }) => ({ name, size: 0, digest: name, content })),
    bundles.map(({ annotationPath: file }) => ({
      file,
      digest: UNREAD,
      recording: stemOf(file),
      stated: false,
      format: 'annot',
    })),
  );
  const byPath = new Map(bundles.map((bundle) => [bundle.annotationPath, bundle]));
  for (const { recordingId, annotationId = '', audio } of opened) {
    if (audio) offerAudio(recordingId, audio);
    const recording = library.find(recordingId);
    const bundle = byPath.get(library.findAnnotation(annotationId)?.source?.name ?? '');
    if (!recording || !bundle) continue;
    owners.set(bundle, recordingId);
    takeNotes(bundle, recording);
  }
}

/** The server's notes replace the browser's, unless those are still to be saved or the server has none. */
function takeNotes(bundle: ServedBundle, recording: RecordingSummary): void {
  const own = notesOf(recording);
  const { comment, finishedEditing } = bundle.entry;
  bundle.entry = {
    ...bundle.entry,
    comment: comment ?? own.comment,
    finishedEditing: finishedEditing ?? own.finishedEditing,
  };
  if (recording.annotations.some(({ unwritten }) => unwritten) || !differs(bundle, recording)) return;
  const otherMark = recording.mark === 'done' ? undefined : recording.mark;
  library.put({
    ...recording,
    comment: comment || recording.comment,
    mark: bundle.entry.finishedEditing ? 'done' : otherMark,
  });
}

function differs({ entry }: ServedBundle, recording: RecordingSummary): boolean {
  const { comment, finishedEditing } = notesOf(recording);
  return comment !== entry.comment || finishedEditing !== entry.finishedEditing;
}

/** A mark or a comment travels with its bundle's annotation, which must therefore be saved. */
function flagChangedNotes(owners: Owners): void {
  for (const [bundle, id] of owners) {
    const recording = library.find(id);
    if (!recording || !differs(bundle, recording)) continue;
    const served = recording.annotations.filter(({ source }) => source?.name === bundle.annotationPath);
    const carrier = served.find((annotation) => annotation.id === shownId()) ?? served.at(-1);
    if (carrier && !isUnread(carrier) && !served.some(({ unwritten }) => unwritten))
      library.amendAnnotation(carrier.id, { unwritten: true });
  }
}

/** A bundle that has changed on the server since an earlier visit opens beside the browser's version. */
async function catchUp(annotationId: string, file: string): Promise<void> {
  const edits = library.editCountOf(annotationId);
  const part = await readListed(file);
  const recording = library.ownerOf(annotationId);
  if (!recording) return;
  const served =
    recording.annotations.find((annotation) => isOpenedFrom(annotation, part)) ??
    library.addAnnotation(recording.id, { name: baseName(file), source: sourceOfPart(part) }, part.graph);
  if (served.id === annotationId) return;
  notify(`${recording.name} has changed on the server. That version is “${served.name}”; yours is kept.`);
  const isIdle =
    !library.findAnnotation(annotationId)?.unwritten && library.editCountOf(annotationId) === edits;
  if (isIdle && shownId() === annotationId) await show(recording.id, served.id);
}
