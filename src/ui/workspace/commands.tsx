import { blankAnnotation } from '../../corpus/opening.ts';
import { belongsInFolder } from '../../corpus/recording.ts';
import type { Command } from '../commands/command.ts';
import { showDialog } from '../kit/dialogs.ts';
import { notify } from '../kit/notices.ts';
import { counted } from './counted.ts';
import { downloadCurrent } from './downloads.ts';
import { pickAudioFor, pickFiles, pickFolder } from './picker.ts';
import { RemoveDialog, RenameDialog } from './RecordingDialogs.tsx';
import { openDemo } from './remote-files.ts';
import { library, neighbour, removeRecordings, show, showNeighbour } from './session.ts';
import { mountFor, unwrittenAnnotations } from './unwritten.ts';
import { type OpenAnnotation, useWorkspace } from './workspace-store.ts';

type Details = Omit<Command, 'menu' | 'run'>;

/** A command of the File menu that acts on the annotation on show. */
function onCurrent(details: Details, run: (current: OpenAnnotation) => void | Promise<void>): Command {
  return {
    menu: 'File',
    enabled: () => useWorkspace.getState().current !== null,
    ...details,
    run: () => {
      const { current } = useWorkspace.getState();
      return current ? run(current) : undefined;
    },
  };
}

const nameOf = ({ recording, annotationId }: OpenAnnotation): string =>
  recording.annotations.find(({ id }) => id === annotationId)?.name ?? '';

async function showExportDialog(): Promise<void> {
  const { ExportDialog } = await import('../export/ExportDialog.tsx');
  showDialog(<ExportDialog />);
}

async function showVersions(open: OpenAnnotation): Promise<void> {
  const [{ VersionsDialog }, versions] = await Promise.all([
    import('./VersionsDialog.tsx'),
    library.versionsOf(open.annotationId),
  ]);
  showDialog(<VersionsDialog open={open} versions={versions} />);
}

/** Into the folder where there is one, else as a download. */
async function save({ recording, annotationId }: OpenAnnotation): Promise<void> {
  const shown = library.findAnnotation(annotationId);
  const inFolder = shown && belongsInFolder(recording, shown) && mountFor(recording, shown);
  if (unwrittenAnnotations().length > 0) await (await import('./save-back.tsx')).saveBack();
  else if (inFolder) notify('There are no edits to save.');
  if (!inFolder) await downloadCurrent();
}

function marking(id: string, title: string, mark: 'done' | 'todo', key: string): Command {
  const checked = (): boolean => useWorkspace.getState().current?.recording.mark === mark;
  return onCurrent({ id, title, section: 'go', keys: [key], checked }, ({ recording }) =>
    library.put({ ...(library.find(recording.id) ?? recording), mark: checked() ? undefined : mark }),
  );
}

export function askToRenameRecording({ recording }: OpenAnnotation): void {
  const taken = library.recordings.filter(({ id }) => id !== recording.id).map(({ name }) => name);
  const rename = (name: string): void => library.put({ ...(library.find(recording.id) ?? recording), name });
  showDialog(<RenameDialog title="Rename recording" name={recording.name} taken={taken} onRename={rename} />);
}

export function askToRenameAnnotation(current: OpenAnnotation): void {
  const { recording, annotationId } = current;
  const taken = recording.annotations.filter(({ id }) => id !== annotationId).map(({ name }) => name);
  const rename = (name: string): void => library.renameAnnotation(annotationId, name);
  showDialog(
    <RenameDialog title="Rename annotation" name={nameOf(current)} taken={taken} onRename={rename} />,
  );
}

function askToRemoveRecording(id: string | null): void {
  const recording = library.find(id ?? '');
  if (!recording) return;
  const what = `“${recording.name}” and its ${counted(recording.annotations.length, 'annotation')}`;
  showDialog(
    <RemoveDialog title="Remove recording" what={what} onRemove={() => removeRecordings([recording.id])} />,
  );
}

export function addAnnotation({ recording }: OpenAnnotation): Promise<void> {
  return show(
    recording.id,
    library.addAnnotation(recording.id, { name: 'new labels' }, blankAnnotation()).id,
  );
}

function askToRemoveAnnotation(current: OpenAnnotation): void {
  const remove = (): void => library.removeAnnotation(current.annotationId);
  showDialog(<RemoveDialog title="Remove annotation" what={`“${nameOf(current)}”`} onRemove={remove} />);
}

function askToRemoveAll(): void {
  const ids = library.recordings.map(({ id }) => id);
  const what = `${counted(ids.length, 'recording')} with all annotations`;
  showDialog(
    <RemoveDialog title="Remove all recordings" what={what} onRemove={() => removeRecordings(ids)} />,
  );
}

export const workspaceCommands: Command[] = [
  {
    id: 'file.open',
    title: 'Open files…',
    menu: 'File',
    section: 'open',
    keys: ['Mod+O'],
    whileTyping: true,
    run: pickFiles,
  },
  { id: 'file.openFolder', title: 'Open folder…', menu: 'File', section: 'open', run: pickFolder },
  { id: 'file.demo', title: 'Open the demo', menu: 'File', section: 'open', run: openDemo },
  onCurrent({ id: 'file.audio', title: 'Choose audio…', section: 'open' }, ({ recording }) =>
    pickAudioFor(recording.id),
  ),
  onCurrent(
    { id: 'file.export', title: 'Export…', section: 'save', keys: ['Mod+E'], whileTyping: true },
    showExportDialog,
  ),
  onCurrent({ id: 'file.save', title: 'Save', section: 'save', keys: ['Mod+S'], whileTyping: true }, save),
  onCurrent({ id: 'file.download', title: 'Download as Tierline file', section: 'save' }, downloadCurrent),
  {
    id: 'file.next',
    title: 'Next recording',
    menu: 'File',
    section: 'go',
    keys: ['Alt+PageDown'],
    enabled: () => neighbour(1) !== undefined,
    run: () => showNeighbour(1),
  },
  {
    id: 'file.previous',
    title: 'Previous recording',
    menu: 'File',
    section: 'go',
    keys: ['Alt+PageUp'],
    enabled: () => neighbour(-1) !== undefined,
    run: () => showNeighbour(-1),
  },
  marking('file.markDone', 'Mark recording as done', 'done', 'Alt+Shift+D'),
  marking('file.markToDo', 'Mark recording as to do', 'todo', 'Alt+Shift+O'),
  onCurrent({ id: 'file.versions', title: 'Earlier versions…', section: 'annotation' }, showVersions),
  onCurrent({ id: 'file.newAnnotation', title: 'New annotation', section: 'annotation' }, addAnnotation),
  onCurrent(
    { id: 'file.renameAnnotation', title: 'Rename annotation…', section: 'annotation' },
    askToRenameAnnotation,
  ),
  onCurrent(
    {
      id: 'file.removeAnnotation',
      title: 'Remove annotation…',
      section: 'annotation',
      enabled: () => (useWorkspace.getState().current?.recording.annotations.length ?? 0) > 1,
    },
    askToRemoveAnnotation,
  ),
  onCurrent({ id: 'file.rename', title: 'Rename recording…', section: 'recording' }, askToRenameRecording),
  {
    id: 'file.remove',
    title: 'Remove recording…',
    menu: 'File',
    section: 'recording',
    enabled: () => library.find(useWorkspace.getState().chosenId ?? '') !== undefined,
    run: () => askToRemoveRecording(useWorkspace.getState().chosenId),
  },
  {
    id: 'file.removeAll',
    title: 'Remove all recordings…',
    menu: 'File',
    section: 'recording',
    enabled: () => useWorkspace.getState().recordings.length > 0,
    run: askToRemoveAll,
  },
];
