import { Damage } from '../formats/diagnostics.ts';
import { FIT, type Format, type NamedGraph } from '../formats/format.ts';
import { hasExtension } from '../formats/registry.ts';
import type { Source } from '../formats/source.ts';
import { GraphBuilder } from '../graph/builder.ts';
import { causeOf, faultInGraph } from './check.ts';
import type { PluginFormat } from './plugin.ts';

/** A plugin's format as the registry wants it, with its faults kept to its own files. */
export function formatOf(given: PluginFormat): Format {
  const { id, title, keeps = 'Added by a plugin.', manyRecordings = false } = given;
  const [first = `.${id}`, ...others] = given.extensions;
  const format: Format = {
    id,
    title,
    keeps,
    manyRecordings,
    extensions: [first, ...others],
    sniff(source) {
      const named = hasExtension(format, source.name);
      if (!given.sniff) return named ? FIT.likely : FIT.none;
      const { head } = source;
      try {
        return given.sniff(head) ? (named ? FIT.certain : FIT.likely) : FIT.none;
      } catch {
        // Every file is sniffed, so a fault here must not keep other formats' files from opening.
        return FIT.none;
      }
    },
    read(source) {
      try {
        return readWith(given, source);
      } catch (error) {
        throw error instanceof Damage ? error : new Damage(`the ${title} reader failed: ${causeOf(error)}`);
      }
    },
  };
  if (!given.write) return format;
  return {
    ...format,
    write(graphs, { losses }) {
      const content = given.write?.(graphs, (what, example) => losses.add(what, example));
      if (typeof content === 'string' || content instanceof Uint8Array) return content;
      throw new Error(`the ${title} writer gave neither text nor bytes`);
    },
  };
}

function readWith(given: PluginFormat, source: Source): NamedGraph[] {
  const builders = new Map<string, GraphBuilder>();
  const result: unknown = given.read({
    name: source.name,
    get bytes() {
      return source.bytes;
    },
    get text() {
      return source.text;
    },
    recording(name = source.stem) {
      const builder = builders.get(String(name)) ?? new GraphBuilder();
      builders.set(String(name), builder);
      return builder;
    },
    error: (cause, line) => source.error(String(cause), line),
    warn: (cause, line) => source.warn(String(cause), line),
  });
  if (result instanceof Promise) {
    result.catch(() => undefined);
    throw new Error('it must not be async');
  }
  if (builders.size === 0 && source.diagnostics.length === 0) throw new Error('it made no recording');
  if (builders.size > 1 && !given.manyRecordings) throw new Error('several recordings need manyRecordings');
  return [...builders].map(([recording, builder]) => {
    const graph = builder.build();
    const fault = faultInGraph(graph);
    if (fault) throw new Error(fault);
    return { recording, graph };
  });
}
