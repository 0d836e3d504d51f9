/** A folder that the File System Access API gives, to read and to write. */
import { digestOf } from '../formats/digest.ts';
import { Mount } from './mount.ts';
import { inNameOrder, MANY_FILES, namedSource, type Source, sourceOf } from './source.ts';

declare global {
  interface FileSystemDirectoryHandle {
    values(): AsyncIterable<FileSystemDirectoryHandle | FileSystemFileHandle>;
  }
  interface DataTransferItem {
    getAsFileSystemHandle?(): Promise<FileSystemDirectoryHandle | FileSystemFileHandle | null>;
  }
  interface Window {
    showDirectoryPicker?(options: { mode: 'readwrite' }): Promise<FileSystemDirectoryHandle>;
  }
}

export async function mountFolder(root: FileSystemDirectoryHandle): Promise<Mount> {
  const files = new Map<string, FileSystemFileHandle>();
  const folders = new Map<string, FileSystemDirectoryHandle>();
  const visit = async (folder: FileSystemDirectoryHandle, path: string): Promise<void> => {
    folders.set(path, folder);
    const below = [];
    for await (const entry of folder.values()) {
      if (entry.name.startsWith('.')) continue;
      if (entry.kind === 'file') files.set(`${path}/${entry.name}`, entry);
      else below.push(entry);
    }
    await Promise.all(below.map((entry) => visit(entry, `${path}/${entry.name}`)));
  };
  await visit(root, root.name);
  const sources = [...files].map(async ([name, handle]): Promise<Source> => {
    const content = (): Promise<Blob> => handle.getFile();
    if (files.size > MANY_FILES) return namedSource(name, 0, content);
    return { ...(await sourceOf(await content(), name, true)), content };
  });
  return new Mount(inNameOrder(await Promise.all(sources)), async ({ path, bytes, replaces }) => {
    const cut = path.lastIndexOf('/');
    const [folder, name] = [folders.get(path.slice(0, cut)), path.slice(cut + 1)];
    if (!folder) throw new Error('it lies outside the folder');
    if ((await digestIn(folder, name)) !== replaces) return undefined;
    const handle = await folder.getFileHandle(name, { create: true });
    // The browser writes to a copy, which takes the file's place on closing.
    const stream = await handle.createWritable();
    await stream.write(new Uint8Array(bytes));
    await stream.close();
    return { name: path, size: bytes.length, inFolder: true, content: () => handle.getFile() };
  });
}

async function digestIn(folder: FileSystemDirectoryHandle, name: string): Promise<string | null> {
  try {
    const file = await (await folder.getFileHandle(name)).getFile();
    return digestOf(new Uint8Array(await file.arrayBuffer()));
  } catch (error) {
    if (error instanceof DOMException && error.name === 'NotFoundError') return null;
    throw error;
  }
}
