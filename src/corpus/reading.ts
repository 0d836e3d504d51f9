import { digestOf } from '../formats/digest.ts';
import { templateDigest } from '../formats/emu/config.ts';
import { CONFIG } from '../formats/emu/keys.ts';
import type { Diagnostic, InputFile } from '../formats/format.ts';
import type { Neighbours } from '../formats/neighbours.ts';
import { readFile } from '../formats/read.ts';
import { findFormat } from '../formats/registry.ts';
import { SIDECAR_ENDING } from '../formats/sidecar.ts';
import { isSsff } from '../signal/ssff.ts';
import type { Part } from './opening.ts';
import { pack, type PackedGraph } from './packed-graph.ts';
import { type Answer, type Question, questionOf } from './preview.ts';

export interface Reading {
  /** Some format took the file for its own, though it may have found it damaged. */
  readonly recognised: boolean;
  readonly parts: readonly (Part & { readonly graph: PackedGraph })[];
  readonly diagnostics: readonly Diagnostic[];
  /** The other files that went into it. */
  readonly consumed?: readonly string[];
  /** What the user should be asked before the reading is used. */
  readonly question?: Question;
}

export function readParts(file: InputFile, neighbours?: Neighbours, answer?: Answer): Reading {
  // A track is no annotation, and is found beside its recording when it is needed.
  if (isSsff(file.bytes)) return { recognised: true, parts: [], diagnostics: [] };
  const { graphs, diagnostics, format, consumed } = readFile(file, { ...answer, neighbours });
  const question = questionOf(file, { graphs, diagnostics, format });
  if (format === undefined) return { recognised: false, parts: [], diagnostics, question };
  const stated = format === 'tierline' || (findFormat(format)?.manyRecordings ?? false);
  const facts = { file: file.name, digest: versionOf(file, consumed, neighbours), format, stated };
  const parts = graphs.map(({ recording, graph }) => ({
    ...facts,
    recording,
    graph: pack(graph),
    ...(graph.header.extras[CONFIG] && { template: templateDigest(graph.template) }),
  }));
  if (parts.length > 0 || diagnostics.some(({ severity }) => severity === 'error'))
    return { recognised: true, parts, diagnostics, consumed, question };
  const empty: Diagnostic = { severity: 'error', file: file.name, cause: 'the file holds no annotation' };
  return { recognised: true, parts, diagnostics: [...diagnostics, empty] };
}

/** Changes when the file, or a native file that completes it, does. */
export function versionOf(
  file: InputFile,
  consumed: readonly string[] = [],
  neighbours?: Neighbours,
): string {
  const sidecars = consumed.filter((path) => path.endsWith(SIDECAR_ENDING));
  return [file.bytes, ...sidecars.flatMap((path) => neighbours?.read(path) ?? [])].map(digestOf).join('+');
}
