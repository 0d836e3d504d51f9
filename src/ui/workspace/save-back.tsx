/** Saves edits into the folders that they came from or, where the browser cannot, into a zip. */
import { zipSync } from 'fflate';
import { statedIdOf } from '../../corpus/annotation-sets.ts';
import { Mount } from '../../corpus/mount.ts';
import { versionOfSource } from '../../corpus/recording.ts';
import { sourceOf } from '../../corpus/source.ts';
import type { WritePlan, WriteRequest } from '../../corpus/write-back.ts';
import { CONFIG_NAME } from '../../formats/emu/keys.ts';
import { baseName, safeFileName, stemOf } from '../../formats/names.ts';
import { folderPart } from '../../formats/neighbours.ts';
import { findFormat } from '../../formats/registry.ts';
import { inFormatsWorker } from '../../workers/formats-client.ts';
import { isOnServer } from '../emu-server/address.ts';
import { showDialog } from '../kit/dialogs.ts';
import { messageOf, notify } from '../kit/notices.ts';
import { ConflictDialog } from './ConflictDialog.tsx';
import { counted } from './counted.ts';
import { download } from './downloads.ts';
import { audioPathOf, forWorker } from './mounts.ts';
import { library } from './session.ts';
import { isForServer, type Unwritten, unwrittenAnnotations } from './unwritten.ts';
import { useWorkspace } from './workspace-store.ts';

/** One file, and the annotations that go into it. */
interface Job extends Omit<WriteRequest, 'edits'> {
  readonly mount: Mount;
  readonly members: { readonly id: string; readonly recording: string }[];
}

let queue = Promise.resolve();

/** `overwrite` names the files that the user has agreed to replace, though they have changed on disk. */
export function saveBack(overwrite: readonly string[] = []): Promise<void> {
  return (queue = queue.then(async () => {
    useWorkspace.setState({ writing: true });
    await saveAll(overwrite).catch((error: unknown) => notify(`Saving failed: ${messageOf(error)}`, 'error'));
    useWorkspace.setState({ writing: false });
  }));
}

async function saveAll(overwrite: readonly string[]): Promise<void> {
  const unwritten = unwrittenAnnotations();
  const zipped = new Map<string, Uint8Array>();
  const standIns = new Map<Mount, Mount>();
  const conflicts = new Set<string>();
  const lost = new Set<string>();
  for (const job of jobsFor(unwritten)) {
    const mount = job.mount.writer ? job.mount : (standIns.get(job.mount) ?? standInFor(job.mount, zipped));
    standIns.set(job.mount, mount);
    try {
      const counts = job.members.map(({ id }) => library.editCountOf(id));
      const plan = await planOf(job, mount);
      const unasked = plan.conflicts.filter((path) => job.mount.writer && !overwrite.includes(path));
      if (unasked.length > 0) {
        for (const path of unasked) conflicts.add(path);
        continue;
      }
      for (const write of plan.writes)
        if (!(await mount.write(write)))
          throw new Error(
            `${baseName(write.path)} is not as it was when the folder was opened; open it again`,
          );
      if (plan.writes.some(({ path }) => CONFIG_NAME.test(path)))
        notify('The DBconfig has the new template. Bundles that you have not edited stay as they are.');
      if (!isOnServer(job.file)) for (const { what } of plan.losses) lost.add(what);
      else if (plan.losses.length > 0)
        notify(
          `The server cannot hold all of ${stemOf(job.file)}; only this browser does. ${plan.losses.map(({ what }) => what).join(' ')}`,
          'error',
        );
      if (job.mount.writer) recordWritten(job, plan, counts);
    } catch (error) {
      notify(
        `${baseName(job.file)} was not saved: ${messageOf(error)}. Your edits stay in this browser.`,
        'error',
      );
    }
  }
  if (zipped.size > 0) downloadZip(zipped);
  if (lost.size > 0)
    notify(
      `The folder’s format cannot hold everything, so a .tierline.json file beside the original keeps it all. ${[...lost].slice(0, 3).join(' ')}`,
      'error',
    );
  const away = unwritten.filter(({ mount }) => !mount);
  const remedy = away.every(isForServer) ? 'connect to the server' : 'open the folder';
  if (away.length > 0)
    notify(`To save ${counted(away.length, 'annotation')}, ${remedy} again. The edits are kept.`);
  if (conflicts.size > 0)
    showDialog(
      <ConflictDialog
        files={[...conflicts]}
        onOverwrite={() => void saveBack([...overwrite, ...conflicts])}
      />,
    );
}

function jobsFor(unwritten: readonly Unwritten[]): Job[] {
  const jobs = new Map<string, Job>();
  for (const one of unwritten) {
    const { mount, annotation, recording } = one;
    if (!mount) continue;
    const { source, id } = annotation;
    const target = source
      ? {
          file: source.name,
          format: source.format,
          version: versionOfSource(source),
          template: source.template,
        }
      : { ...newFileFor(one, mount), version: undefined };
    const key = `${target.version}:${target.file}`;
    const job = jobs.get(key) ?? { ...target, mount, members: [] };
    const stated =
      statedIdOf(annotation) ?? (target.format === 'tierline' ? recording.name : stemOf(target.file));
    job.members.push({ id, recording: stated });
    jobs.set(key, job);
  }
  return [...jobs.values()];
}

/** Labels that began in the page go beside their audio, as TextGrids where the folder has those. */
function newFileFor({ recording, annotation }: Unwritten, mount: Mount): { file: string; format: string } {
  const audio = audioPathOf(recording) ?? '';
  const hasGrids = mount.sources.some(({ name, inFolder }) => inFolder && /\.TextGrid$/i.test(name));
  const format = hasGrids ? 'textgrid' : 'tierline';
  const own = recording.annotations.length > 1 ? `.${safeFileName(annotation.name)}` : '';
  return { file: `${folderPart(audio)}${stemOf(audio)}${own}${findFormat(format)?.extensions[0]}`, format };
}

async function planOf({ file, format, version, template, members }: Job, mount: Mount): Promise<WritePlan> {
  const edits = await Promise.all(
    members.map(async ({ id, recording }) => ({ recording, graph: await library.snapshotOf(id) })),
  );
  const request = { file, format, version, template, edits, alone: isOnServer(file) };
  return inFormatsWorker((worker) => worker.planWrite(request, forWorker(mount), mount.listing));
}

/** Notes the file's new version in each annotation that it holds. One edited meanwhile stays unwritten. */
function recordWritten(
  job: Job,
  { version, template, conflicts }: WritePlan,
  counts: readonly number[],
): void {
  const facts = { name: job.file, format: job.format, ...(template && { template }) };
  job.members.forEach(({ id, recording }, at) =>
    library.amendAnnotation(id, {
      source: { ...facts, digest: `${version}:${recording}` },
      unwritten: library.editCountOf(id) !== counts[at],
    }),
  );
  if (!findFormat(job.format)?.manyRecordings || conflicts.length > 0) return;
  for (const other of library.recordings.flatMap(({ annotations }) => annotations)) {
    if (other.source?.name === job.file && versionOfSource(other.source) === job.version)
      library.amendAnnotation(other.id, { source: { ...facts, digest: `${version}:${statedIdOf(other)}` } });
  }
}

/** The same files, with writes going into `zipped`. */
function standInFor(mount: Mount, zipped: Map<string, Uint8Array>): Mount {
  return new Mount(mount.sources, ({ path, bytes }) => {
    zipped.set(path, bytes);
    return sourceOf(new Blob([new Uint8Array(bytes)]), path, true);
  });
}

function downloadZip(files: ReadonlyMap<string, Uint8Array>): void {
  const entries = [...files].map(([path, bytes]) => [path.replace(/^[^/]*\.zip\//i, ''), bytes] as const);
  const [first = ''] = files.keys();
  const fileName = `${safeFileName(first.replace(/(\.zip)?\/.*/is, ''))}-changes.zip`;
  download({ blob: new Blob([new Uint8Array(zipSync(Object.fromEntries(entries)))]), fileName });
  notify(
    `${fileName} holds ${counted(files.size, 'changed file')}. Unpack it over the original to save there.`,
  );
}
