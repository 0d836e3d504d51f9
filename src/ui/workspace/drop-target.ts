import { type Source, sourceOf } from '../../corpus/source.ts';
import { inTurn, openSources } from './open-files.tsx';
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
    void inTurn(async () => openSources(await sourcesOf(dropped)));
  });
}

const isFolder = (entry: FileSystemEntry): entry is FileSystemDirectoryEntry => entry.isDirectory;
const isFile = (entry: FileSystemEntry): entry is FileSystemFileEntry => entry.isFile;

async function sourcesOf(dropped: (FileSystemEntry | File)[]): Promise<Source[]> {
  const sources: Source[] = [];
  for (const item of dropped) {
    if (item instanceof File) sources.push(await sourceOf(item, item.name));
    else if (isFile(item)) {
      const file = await new Promise<File>((resolve, reject) => item.file(resolve, reject));
      sources.push(await sourceOf(file, item.fullPath.slice(1), true));
    } else if (isFolder(item)) {
      const reader = item.createReader();
      const next = (): Promise<FileSystemEntry[]> =>
        new Promise((resolve, reject) => reader.readEntries(resolve, reject));
      for (let batch = await next(); batch.length > 0; batch = await next())
        for (const entry of batch) if (!entry.name.startsWith('.')) dropped.push(entry);
    }
  }
  return sources.sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
}
