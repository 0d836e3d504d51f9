/** A native file beside another, which keeps what that one's format cannot hold. */
import { Graph } from '../graph/graph.ts';
import { Damage } from './diagnostics.ts';
import { digestOf } from './digest.ts';
import type { Format, NamedGraph } from './format.ts';
import { baseName, safeFileName } from './names.ts';
import { native } from './native/native.ts';
import { findPath } from './neighbours.ts';
import { Source } from './source.ts';

/** In a sidecar's header: the fingerprint of the files that it was written beside. */
const BESIDE = 'tierline:beside';
export const SIDECAR_ENDING = native.extensions[0];

export function sidecarPath(file: string, format: Format, recording: string): string {
  return `${file}${format.manyRecordings ? `.${safeFileName(recording)}` : ''}${SIDECAR_ENDING}`;
}

/** A DBconfig is no part of it, since saving any bundle may change that. */
export function fingerprintOf(
  bytes: Uint8Array,
  format: Format,
  parts: readonly (Uint8Array | undefined)[],
): string {
  return [bytes, ...(format.write ? [] : parts)].map((part) => (part ? digestOf(part) : '')).join('+');
}

/** The graph as its sidecar holds it or, without a fingerprint, as it was before. */
export function stamped(graph: Graph, fingerprint?: string): Graph {
  const others = Object.entries(graph.header.extras).filter(([key]) => key !== BESIDE);
  const extras = Object.fromEntries(fingerprint === undefined ? others : [...others, [BESIDE, fingerprint]]);
  return new Graph({ ...graph.toData(), header: { ...graph.header, extras } });
}

/** Puts each sidecar's graph in place of the file's, unless another program has changed the file since. */
export function withSidecars(
  source: Source,
  bytes: Uint8Array,
  format: Format,
  graphs: NamedGraph[],
): NamedGraph[] {
  const { neighbours } = source;
  const parts = [...source.consumed];
  let fingerprint: string | undefined;
  return graphs.map((named) => {
    const name = findPath(neighbours, sidecarPath(source.name, format, named.recording));
    const content = name === undefined ? undefined : neighbours.read(name);
    if (name === undefined || !content) return named;
    const kept = readNative(new Source({ name, bytes: content }));
    fingerprint ??= fingerprintOf(
      bytes,
      format,
      parts.map((path) => neighbours.read(path)),
    );
    if (kept?.header.extras[BESIDE] !== fingerprint) {
      source.warn(
        `${baseName(name)} is damaged or belongs to another version of this file, and is not used for it`,
      );
      return named;
    }
    source.consumed.add(name);
    return { ...named, graph: stamped(kept) };
  });
}

function readNative(source: Source): Graph | undefined {
  try {
    return native.read(source)[0]?.graph;
  } catch (error) {
    if (error instanceof Damage) return undefined;
    throw error;
  }
}
