/** Running the detectors in their worker. */
import { proxy } from 'comlink';
import { create } from 'zustand';
import type { HeldOut, TrainingProgress } from '../../detect/train.ts';
import { Cancelled, WorkerClient } from '../../workers/client.ts';
import type { DetectWorker, Material } from '../../workers/detect.ts';
import { messageOf, notify } from '../kit/notices.ts';
import { showPanel } from '../shell/panels.ts';
import { useTranscript } from '../transcript/transcript-store.ts';
import { audioOf } from '../workspace/audio-files.ts';
import { fellowAnnotations } from '../workspace/fellows.ts';
import { library, show } from '../workspace/session.ts';
import { useWorkspace } from '../workspace/workspace-store.ts';
import { PROPOSED_FOR } from './provenance.ts';

export interface ModelFile {
  readonly name: string;
  readonly bytes: Uint8Array<ArrayBuffer>;
}

/** The user's own model, for this visit. Without one, the English model is used. */
export const useModel = create<{ readonly own: ModelFile | null }>(() => ({ own: null }));

const ENGLISH = 'models/english.tierline-model';

const client = new WorkerClient<DetectWorker>(
  () => new Worker(new URL('../../workers/detect.ts', import.meta.url), { type: 'module' }),
  'detecting',
);

async function englishModel(): Promise<Uint8Array> {
  const response = await fetch(new URL(ENGLISH, document.baseURI));
  if (!response.ok) throw new Error(`the English model could not be loaded (status ${response.status})`);
  return new Uint8Array(await response.arrayBuffer());
}

async function materialOf(recordingId: string, annotation: string, withAudio: boolean): Promise<Material> {
  const recording = library.find(recordingId);
  const blob = recording && withAudio ? await audioOf(recording) : undefined;
  const { name, raw } = recording?.media ?? {};
  return {
    recording: recording?.name ?? '',
    graph: await library.snapshotOf(annotation),
    audio: blob && { blob, name, raw },
  };
}

/** Adds the model's marks for the annotation on show as an annotation of their own, and starts their review. */
export async function propose(): Promise<void> {
  const { current } = useWorkspace.getState();
  const { own } = useModel.getState();
  if (!current) return;
  const { recording, annotationId } = current;
  const control = new AbortController();
  useWorkspace.setState({
    progress: { title: 'Proposing', done: 0, total: 1, cancel: () => control.abort() },
  });
  try {
    const [bytes, material] = await Promise.all([
      own?.bytes ?? englishModel(),
      materialOf(recording.id, annotationId, own !== null),
    ]);
    const graph = await client.run((worker) => worker.propose(bytes, material), control.signal);
    const extras = {
      [PROPOSED_FOR]: recording.annotations.find(({ id }) => id === annotationId)?.name ?? '',
      ...graph.header.extras,
    };
    await show(
      recording.id,
      library.addAnnotation(
        recording.id,
        { name: 'model proposals' },
        { ...graph, header: { ...graph.header, extras } },
      ).id,
    );
    useTranscript.setState({ mode: 'Marks' });
    showPanel('transcript');
    showPanel('review');
  } catch (error) {
    if (control.signal.aborted) return;
    notify(`${own ? `${own.name}: ` : 'Nothing was proposed: '}${messageOf(error)}`, 'error');
  } finally {
    useWorkspace.setState({ progress: null });
    client.stop();
  }
}

/** Gives nothing if it is cancelled. */
export async function trainOnCorpus(
  withAudio: boolean,
  onProgress: (progress: TrainingProgress) => void,
  signal: AbortSignal,
): Promise<{ file: ModelFile; heldOut: HeldOut } | undefined> {
  try {
    const materials: Material[] = [];
    for (const { recordingId, annotation } of fellowAnnotations())
      materials.push(await materialOf(recordingId, annotation, withAudio));
    const { bytes, heldOut } = await client.run(
      (worker) => worker.train(materials, proxy(onProgress)),
      signal,
    );
    return { file: { name: 'corpus.tierline-model', bytes }, heldOut };
  } catch (error) {
    if (signal.aborted || error instanceof Cancelled) return undefined;
    throw error;
  } finally {
    client.stop();
  }
}
