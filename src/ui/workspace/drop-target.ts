import { mountFolder } from '../../corpus/picked-folder.ts';
import { folderSources, inNameOrder, type Source, sourceOf } from '../../corpus/source.ts';
import { inTurn, openMount, openSources } from './open-files.tsx';
import { useWorkspace } from './workspace-store.ts';

/** Lets files and folders be dropped anywhere on the window. */
export function installDropTarget(): void {
  let depth = 0;
  const on = (
    type: 'dragenter' | 'dragover' | 'dragleave' | 'drop',
    handle: (data: DataTransfer) => void,
  ): void =>
    window.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      handle(event.dataTransfer);
      if (useWorkspace.getState().dropping !== depth > 0) useWorkspace.setState({ dropping: depth > 0 });
    });
  on('dragenter', () => depth++);
  on('dragover', (data) => (data.dropEffect = 'copy'));
  on('dragleave', () => (depth = Math.max(0, depth - 1)));
  on('drop', (data) => {
    depth = 0;
    // The items can be read only during the event.
    const dropped = [...data.items].flatMap<FileSystemEntry | File>((item) => {
      const entry = item.webkitGetAsEntry();
      return entry?.isDirectory ? entry : (item.getAsFile() ?? []);
    });
    // A folder that is dropped alone can be saved to, where the browser allows it.
    const [only] =
      dropped.length === 1 && !(dropped[0] instanceof File)
        ? [...data.items].filter(({ kind }) => kind === 'file')
        : [];
    const handle = only?.getAsFileSystemHandle?.().catch(() => null);
    void inTurn(async () => {
      const folder = await handle;
      if (folder?.kind === 'directory') await openMount(await mountFolder(folder));
      else await openSources(await sourcesOf(dropped));
    });
  });
}

const isFolder = (entry: FileSystemEntry): entry is FileSystemDirectoryEntry => entry.isDirectory;
const isFile = (entry: FileSystemEntry): entry is FileSystemFileEntry => entry.isFile;

async function sourcesOf(dropped: (FileSystemEntry | File)[]): Promise<Source[]> {
  const sources: Source[] = [];
  const inFolders: [string, Blob][] = [];
  for (const item of dropped) {
    if (item instanceof File) sources.push(await sourceOf(item, item.name));
    else if (isFile(item)) {
      const file = await new Promise<File>((resolve, reject) => item.file(resolve, reject));
      inFolders.push([item.fullPath.slice(1), file]);
    } else if (isFolder(item)) {
      const reader = item.createReader();
      const next = (): Promise<FileSystemEntry[]> =>
        new Promise((resolve, reject) => reader.readEntries(resolve, reject));
      for (let batch = await next(); batch.length > 0; batch = await next())
        for (const entry of batch) if (!entry.name.startsWith('.')) dropped.push(entry);
    }
  }
  return inNameOrder([...sources, ...(await folderSources(inFolders))]);
}
