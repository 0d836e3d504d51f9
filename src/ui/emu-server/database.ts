/** A served emuDB as a folder of files, each fetched when it is first needed. */
import { Mount } from '../../corpus/mount.ts';
import { namedSource, type Source } from '../../corpus/source.ts';
import type { FileWrite } from '../../corpus/write-back.ts';
import { digestOf } from '../../formats/digest.ts';
import { ANNOT_ENDING, CONFIG_ENDING, CONFIG_NAME } from '../../formats/emu/keys.ts';
import { safeFileName } from '../../formats/names.ts';
import { fileAddressOn, folderFor } from './address.ts';
import type { Connection } from './connection.ts';
import {
  type Bundle,
  bundleListShape,
  bundleShape,
  checked,
  databaseShape,
  type Entry,
  fromBase64,
  type SentFile,
  toBase64,
} from './messages.ts';

/** What a bundle list holds about the work on a bundle. */
export interface Notes {
  readonly comment: string;
  readonly finishedEditing: boolean;
}

export interface ServedBundle {
  /** As the server has it. */
  entry: Entry;
  readonly annotationPath: string;
  readonly audio: Source;
}

/** A bundle's labels, audio and tracks come in one message, so the last few are kept. */
const MOST_KEPT = 3;

/** emuR sends only the tracks that its display settings use. */
class NotSent extends Error {}

class ServerMount extends Mount {
  override read(path: string, limit?: number): Promise<Blob | undefined> {
    return super.read(path, limit).catch((error: unknown) => {
      if (error instanceof NotSent) return undefined;
      throw error;
    });
  }
}

export class Database {
  readonly mount: Mount;
  readonly bundles: readonly ServedBundle[];
  private readonly connection: Connection;
  private readonly notesOf: (bundle: ServedBundle) => Notes;
  private readonly kept = new Map<ServedBundle, Promise<Bundle>>();
  /** What can be saved. An annotation has no `track`. */
  private readonly files = new Map<string, { bundle: ServedBundle; source: Source; track?: string }>();

  static async open(connection: Connection, notesOf: Database['notesOf']): Promise<Database> {
    const config = await connection.ask('GETGLOBALDBCONFIG');
    const entries = checked(bundleListShape, await connection.ask('GETBUNDLELIST'), 'bundle list');
    if (entries.length === 0) throw new Error('the server lists no bundles');
    return new Database(connection, config, entries, notesOf);
  }

  private constructor(
    connection: Connection,
    config: unknown,
    entries: Entry[],
    notesOf: Database['notesOf'],
  ) {
    [this.connection, this.notesOf] = [connection, notesOf];
    const { name, mediafileExtension, ssffTrackDefinitions } = checked(databaseShape, config, 'DBconfig');
    const root = `${folderFor(connection.address)}/${safeFileName(name)}_emuDB`;
    const byStem = new Map(
      entries.map((entry) => [`${root}/${entry.session}_ses/${entry.name}_bndl/${entry.name}`, entry]),
    );
    this.bundles = [...byStem].map(([stem, entry]) => {
      const audio = namedSource(`${stem}.${mediafileExtension}`, 0, async () =>
        this.contentOf((await this.recall(bundle)).mediaFile),
      );
      const bundle: ServedBundle = { entry, annotationPath: stem + ANNOT_ENDING, audio };
      // Always fetched afresh, so that saving sees what others have saved meanwhile.
      const labels = async (): Promise<Blob> => jsonFile((await this.fetch(bundle)).annotation);
      this.files.set(bundle.annotationPath, {
        bundle,
        source: namedSource(bundle.annotationPath, 0, labels),
      });
      for (const { fileExtension: track } of ssffTrackDefinitions) {
        if (track === mediafileExtension) continue;
        const source = namedSource(`${stem}.${track}`, 0, () => this.trackOf(bundle, track));
        this.files.set(source.name, { bundle, source, track });
      }
      return bundle;
    });
    const configFile = jsonFile(config);
    this.mount = new ServerMount(
      [
        namedSource(`${root}/${safeFileName(name)}${CONFIG_ENDING}`, 0, () => Promise.resolve(configFile)),
        ...this.bundles.map(({ audio }) => audio),
        ...[...this.files.values()].map(({ source }) => source),
      ],
      (write) => this.write(write),
    );
  }

  private async write({ path, bytes, replaces }: FileWrite): Promise<Source | undefined> {
    if (CONFIG_NAME.test(path))
      throw new Error('the server takes no change of tiers or template, so undo that or make it in emuR');
    const file = this.files.get(path);
    if (!file) throw new Error('the server takes only annotations, and tracks that the database defines');
    const { bundle, source, track } = file;
    const { annotation } = await this.fetch(bundle);
    const old = track ? await this.mount.read(path) : jsonFile(annotation);
    if ((old ? digestOf(new Uint8Array(await old.arrayBuffer())) : null) !== replaces) return undefined;

    const notes = this.notesOf(bundle);
    const { name, session } = bundle.entry;
    const labels: unknown = track ? annotation : JSON.parse(new TextDecoder().decode(bytes));
    const ssffFiles = track ? [{ fileExtension: track, encoding: 'BASE64', data: toBase64(bytes) }] : [];
    try {
      // The annotation's name is all that tells the server which bundle this is.
      const data = { annotation: Object.assign({}, labels, { name }), session, ssffFiles, ...notes };
      await this.connection.ask('SAVEBUNDLE', { data });
    } finally {
      this.kept.delete(bundle);
    }
    bundle.entry = { name, session, ...notes };
    return source;
  }

  private recall(bundle: ServedBundle): Promise<Bundle> {
    return this.kept.get(bundle) ?? this.fetch(bundle);
  }

  private fetch(bundle: ServedBundle): Promise<Bundle> {
    const { name, session } = bundle.entry;
    const coming = this.connection
      .ask('GETBUNDLE', { name, session })
      .then((data) => checked(bundleShape, data, 'bundle'));
    this.kept.delete(bundle);
    this.kept.set(bundle, coming);
    for (const old of [...this.kept.keys()].slice(0, -MOST_KEPT)) this.kept.delete(old);
    coming.catch(() => this.kept.delete(bundle));
    return coming;
  }

  private async trackOf(bundle: ServedBundle, extension: string): Promise<Blob> {
    const file = (await this.recall(bundle)).ssffFiles.find(
      ({ fileExtension }) => fileExtension === extension,
    );
    if (!file) throw new NotSent();
    return this.contentOf(file);
  }

  private async contentOf({ encoding, data }: SentFile): Promise<Blob> {
    if (encoding === 'BASE64') return new Blob([fromBase64(data)]);
    const { address } = this.connection;
    const url = fileAddressOn(address, data);
    if (!url)
      throw new Error(`the server points to an address outside ${address.host}, which is not followed`);
    const options = { redirect: 'error', credentials: 'omit', cache: 'no-store' } as const;
    const response = await fetch(url, options).catch((cause: unknown) => {
      throw new Error(`${url.host} does not give it, or is not localhost and must send it as BASE64`, {
        cause,
      });
    });
    if (!response.ok) throw new Error(`the server gave status ${response.status}`);
    return response.blob();
  }
}

/** Laid out as Tierline writes it, so that what was saved has the same digest when it comes back. */
function jsonFile(value: unknown): Blob {
  return new Blob([`${JSON.stringify(value, null, 2)}\n`]);
}
