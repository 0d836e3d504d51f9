import type { Diagnostic, InputFile } from '../formats/format.ts';
import { readFile } from '../formats/read.ts';
import { findFormat } from '../formats/registry.ts';
import type { Part } from './opening.ts';
import { pack } from './packed-graph.ts';
import { digestOf } from './source.ts';

export interface Reading {
  /** Some format took the file for its own, though it may have found it damaged. */
  readonly recognised: boolean;
  readonly parts: readonly Part[];
  readonly diagnostics: readonly Diagnostic[];
}

export function readParts(file: InputFile): Reading {
  const { graphs, diagnostics, format } = readFile(file);
  if (format === undefined) return { recognised: false, parts: [], diagnostics };
  const stated = format === 'tierline' || (findFormat(format)?.manyRecordings ?? false);
  const facts = { file: file.name, digest: digestOf(file.bytes), format, stated };
  const parts = graphs.map(({ recording, graph }) => ({ ...facts, recording, graph: pack(graph) }));
  if (parts.length > 0 || diagnostics.some(({ severity }) => severity === 'error'))
    return { recognised: true, parts, diagnostics };
  const empty: Diagnostic = { severity: 'error', file: file.name, cause: 'the file holds no annotation' };
  return { recognised: true, parts, diagnostics: [...diagnostics, empty] };
}
