import { expose } from 'comlink';
import { pack, type PackedGraph, unpack } from '../corpus/packed-graph.ts';
import { detect } from '../detect/detect.ts';
import { readModel, writeModel } from '../detect/model-file.ts';
import { type HeldOut, train, type TrainingProgress } from '../detect/train.ts';
import { type AudioHints, openAudio } from '../signal/open.ts';
import type { AudioSource } from '../signal/source.ts';
import { holdLifeline } from './lifeline.ts';
import { bytesOfBlob } from './blob-bytes.ts';

export interface Material {
  readonly recording: string;
  readonly graph: PackedGraph;
  readonly audio: (AudioHints & { readonly blob: Blob }) | undefined;
}

function sourceOf({ audio }: Material): Promise<AudioSource> | undefined {
  if (!audio) return undefined;
  const { blob, ...hints } = audio;
  return openAudio(
    bytesOfBlob(blob),
    async (container) => (await import('./compressed/source.ts')).openCompressed(blob, container),
    hints,
  );
}

const detectWorker = {
  async propose(bytes: Uint8Array, material: Material): Promise<PackedGraph> {
    const model = readModel(bytes);
    const audio = model.about.usesAudio ? await sourceOf(material) : undefined;
    return pack(await detect(model, unpack(material.graph), { audio }));
  },

  async train(
    materials: readonly Material[],
    onProgress: (progress: TrainingProgress) => void,
  ): Promise<{ bytes: Uint8Array<ArrayBuffer>; heldOut: HeldOut }> {
    const recordings = [];
    for (const material of materials)
      recordings.push({
        recording: material.recording,
        graph: unpack(material.graph),
        audio: await sourceOf(material),
      });
    const { model, heldOut } = await train(recordings, { onProgress });
    return { bytes: writeModel(model), heldOut };
  },
};

export type DetectWorker = typeof detectWorker;

holdLifeline();
expose(detectWorker);
