import { folderPart, listFolders } from '../formats/neighbours.ts';
import type { DistantFiles } from './distant-files.ts';
import type { Source } from './source.ts';
import type { FileWrite } from './write-back.ts';

/** Writes a file whole or not at all. Gives nothing, and writes nothing, if it is not what `replaces` says. */
export type Writer = (write: FileWrite) => Promise<Source | undefined>;

let listings = 0;

/** Files that were opened together: a folder, a zip or a drop. */
export class Mount implements DistantFiles {
  /** Changes when a file is added, and is never the same for two mounts. */
  listing = ++listings;
  readonly writer: Writer | undefined;
  private readonly byName: Map<string, Source>;
  private folders?: Map<string, string[]>;

  constructor(sources: readonly Source[], writer?: Writer) {
    this.byName = new Map(sources.map((source) => [source.name, source]));
    this.writer = writer;
  }

  get sources(): Source[] {
    return [...this.byName.values()];
  }

  has(path: string): boolean {
    return this.byName.has(path);
  }

  list(folder: string): readonly string[] {
    return (this.folders ??= listFolders(this.byName.keys())).get(folder) ?? [];
  }

  async read(path: string, limit?: number): Promise<Blob | undefined> {
    const blob = await this.byName.get(path)?.content(limit);
    return limit === undefined ? blob : blob?.slice(0, limit);
  }

  /** Returns false where the file has changed on disk. */
  async write(write: FileWrite): Promise<boolean> {
    if (!this.writer) throw new Error(`${folderPart(write.path)} cannot be written to`);
    const source = await this.writer(write);
    if (!source) return false;
    if (!this.has(source.name)) [this.folders, this.listing] = [undefined, ++listings];
    this.byName.set(source.name, source);
    return true;
  }
}
