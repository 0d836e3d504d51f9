/** Whole emuDBs: a DBconfig, and a folder for each session and bundle. */
import { Graph } from '../../graph/graph.ts';
import { EMPTY_TEMPLATE, type Level, type Template } from '../../graph/template.ts';
import { Damage, quote } from '../diagnostics.ts';
import type { NamedGraph } from '../format.ts';
import type { Losses } from '../losses.ts';
import { safeFileName } from '../names.ts';
import { printAnnot } from './annot-write.ts';
import { levelNames, printConfig } from './config.ts';
import { type Config, configShape, parseAs } from './json-shapes.ts';
import { ANNOT_ENDING, CONFIG, CONFIG_ENDING, SESSION } from './keys.ts';

export interface Bundle extends NamedGraph {
  /** The audio's, for a graph that has no rate of its own. */
  readonly sampleRate?: number;
}

export interface WrittenDatabase<B> {
  readonly config: { readonly path: string; readonly text: string };
  /** `stem` is the path that the bundle's audio and tracks take, less their extension. */
  readonly bundles: {
    readonly from: B;
    readonly stem: string;
    readonly path: string;
    readonly text: string;
  }[];
}

/** Paths are from the database's folder. Throws `Damage` where the bundles do not fit into one database. */
export function printDatabase<B extends Bundle>(
  name: string,
  all: readonly B[],
  losses: Losses,
): WrittenDatabase<B> {
  const template = commonTemplate(all);
  const stored = all.find(({ graph }) => graph.header.extras[CONFIG])?.graph.header.extras[CONFIG];
  const base = stored === undefined ? freshConfig(template) : parseAs(configShape, stored);
  const stems = new Set<string>();
  const bundles = all.map((from) => {
    const recording = safeFileName(from.recording);
    const session = safeFileName(from.graph.header.extras[SESSION] ?? '0000');
    const stem = `${session}_ses/${recording}_bndl/${recording}`;
    if (stems.has(stem.toLowerCase()))
      throw new Damage(`two recordings would be the bundle ${quote(recording)}`);
    stems.add(stem.toLowerCase());
    const text = printAnnot({ recording, graph: fitted(from.graph, template) }, losses, from.sampleRate);
    return { from, stem, path: stem + ANNOT_ENDING, text };
  });
  return { config: { path: name + CONFIG_ENDING, text: printConfig(template, { ...base, name }) }, bundles };
}

/** Every level, attribute and link rule of any bundle. Each level's id is its name. */
function commonTemplate(bundles: readonly Bundle[]): Template {
  const levels = new Map<string, Level>();
  const rules = new Map<string, Template['dominations'][number]>();
  for (const { recording, graph } of bundles) {
    const names = levelNames(graph.template);
    const nameOf = (id: string): string => names.get(id) ?? id;
    for (const level of graph.levels) {
      const name = nameOf(level.id);
      const known = levels.get(name) ?? level;
      if (known.kind !== level.kind)
        throw new Damage(`the level ${quote(name)} is of another kind in ${quote(recording)} than before`);
      const attributes = [...(known.attributes ?? []), ...(level.attributes ?? [])].filter(
        (attribute, at, both) => both.findIndex((other) => other.name === attribute.name) === at,
      );
      levels.set(name, { ...known, id: name, name, attributes });
    }
    for (const rule of graph.template.dominations) {
      const [parent, child] = [nameOf(rule.parent), nameOf(rule.child)];
      rules.set(JSON.stringify([parent, child]), { ...rule, parent, child });
    }
  }
  const first = bundles[0]?.graph.template ?? EMPTY_TEMPLATE;
  return { ...first, levels: [...levels.values()], dominations: [...rules.values()], associations: [] };
}

/** emuR wants every level and attribute in every bundle. */
function fitted(graph: Graph, template: Template): Graph {
  const names = levelNames(graph.template);
  const data = graph.toData();
  return new Graph({
    ...data,
    template,
    arcs: data.arcs.map((arc) => ({ ...arc, level: names.get(arc.level) ?? arc.level })),
  });
}

function freshConfig({ levels }: Template): Config {
  const perspective = {
    name: 'default',
    signalCanvases: { order: ['OSCI', 'SPEC'], assign: [], contourLims: [] },
    levelCanvases: { order: levels.map(({ name }) => name) },
    twoDimCanvases: { order: [] },
  };
  const config = {
    name: '',
    UUID: crypto.randomUUID(),
    mediafileExtension: 'wav',
    ssffTrackDefinitions: [],
    levelDefinitions: [],
    linkDefinitions: [],
    EMUwebAppConfig: {
      perspectives: [perspective],
      activeButtons: { saveBundle: true, showHierarchy: true },
    },
  };
  return config;
}
