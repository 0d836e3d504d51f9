/** An utterance of a legacy Emu database: its `.hlb`, with the label files that the template names. */
import { GraphBuilder } from '../../graph/builder.ts';
import { type ArcId, type NodeId, tidyTime } from '../../graph/model.ts';
import { checkStructure } from '../../graph/structure.ts';
import { type Level, permits } from '../../graph/template.ts';
import { rateOfAudio } from '../audio-rate.ts';
import { Damage, quote } from '../diagnostics.ts';
import { FIT, type Format, type NamedGraph } from '../format.ts';
import { findPath, folderPart, type Neighbours, resolvePath } from '../neighbours.ts';
import type { Source } from '../source.ts';
import { parseLabels } from '../xwaves/labels.ts';
import { BUNDLE, ITEM_ID } from './keys.ts';
import { type LabelFile, parseTemplate, wordsOf } from './legacy-template.ts';

const OPENING = '**EMU hierarchical labels**';

export const emuLegacy: Format = {
  id: 'hlb',
  title: 'Legacy Emu',
  extensions: ['.hlb'],
  keeps: 'Levels, attributes and links, with the `.tpl` template and the label files that it names.',
  manyRecordings: false,
  // The template may give its label files any extension.
  spread: { lead: /\.hlb$/i, rest: /\.(?!(textgrid|json|eaf|rttm|ctm|csv)$)\w+$/i },
  sniff: ({ head }) => (head.trimStart().startsWith(OPENING) ? FIT.certain : FIT.none),
  read,
};

interface Entry {
  readonly id?: number;
  readonly label: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly line: number;
}

function read(source: Source): NamedGraph[] {
  const templateFile = source.above(/\.tpl$/i, 4);
  if (!templateFile) throw new Damage('its template (.tpl) is needed; open the database’s whole folder');
  const { template, labelFiles, paths } = parseTemplate(templateFile);
  const { neighbours, stem } = source;
  const foldersFor = (extension: string): string[] => {
    const stated = (paths.get(extension) ?? []).flatMap((path) =>
      expand(neighbours, folderPart(templateFile.name), path),
    );
    const own = folderPart(source.name);
    // With a wildcard for each speaker, several folders may hold the name.
    const shared = (folder: string): number =>
      folder.split('/').filter((step) => own.split('/').includes(step)).length;
    return [...stated.sort((a, b) => shared(b) - shared(a)), own];
  };
  const { entries, descendants } = parseHierarchy(source, template.levels);
  const builder = new GraphBuilder();
  builder.template = template;
  const arcs = new Map<number, ArcId>();
  for (const level of template.levels) {
    const own = entries.get(level.name) ?? [];
    const format = labelFiles.get(level.name);
    let made: ArcId[];
    if (format) {
      const name = `${stem}.${format.extension}`;
      const path = foldersFor(format.extension).flatMap(
        (folder) => findPath(neighbours, folder + name) ?? [],
      )[0];
      const file = path === undefined ? undefined : source.at(path);
      if (!file && own.length > 0)
        throw new Damage(
          `${quote(name)}, which has the times of ${quote(level.name)}, is not on the template’s paths`,
        );
      made = file ? addTimed(builder, level, own, file, format) : [];
    } else made = own.map(({ label, attributes }) => builder.item(level.id, label, attributes));
    made.forEach((arc, at) => arcs.set(own[at]?.id ?? NaN, arc));
  }
  // The file lists all of an item's descendants; the template tells which are its children.
  for (const { ids, line } of descendants) {
    const unknown = ids.find((id) => !arcs.has(id));
    if (unknown !== undefined) source.error(`item ${unknown} does not exist`, line);
    const parent = arcs.get(ids[0] ?? NaN);
    if (parent === undefined) continue;
    const below = [...new Set(ids.slice(1))].flatMap((id) => arcs.get(id) ?? []).sort((a, b) => a - b);
    for (const child of below)
      if (permits(template, builder.arcById(parent).level, builder.arcById(child).level))
        builder.dominate(parent, child);
  }
  const sampleRate =
    source.options.sampleRate ??
    foldersFor('wav')
      .map((folder) => rateOfAudio(neighbours, folder + stem))
      .find(Boolean);
  builder.header = { speakers: [], extras: { [BUNDLE]: stem }, ...(sampleRate && { sampleRate }) };
  const graph = builder.build();
  const [fault] = checkStructure(graph);
  if (fault) throw new Damage(`the links are not a hierarchy: ${fault.cause}`);
  return [{ recording: stem, graph }];
}

/** The folders that a search path names. Of an absolute path, from another computer, any ending is tried. */
function expand(neighbours: Neighbours, root: string, path: string): string[] {
  const steps = path.trim().split(/[/\\]/).filter(Boolean);
  const tails = /^([/\\~]|\w:)/.test(path.trim()) ? steps.map((_, at) => steps.slice(at)) : [steps];
  return tails.flatMap((tail) =>
    tail.reduce(
      (folders, step) =>
        folders.flatMap((folder) => {
          const [start = '', end] = step.split(/\*(?:.*\*)?/);
          const names =
            end === undefined
              ? [step]
              : neighbours.list(folder).filter((name) => name.startsWith(start) && name.endsWith(end));
          return names.map((name) => resolvePath(folder, `${name}/`));
        }),
      [root],
    ),
  );
}

function parseHierarchy(
  source: Source,
  levels: readonly Level[],
): { entries: Map<string, Entry[]>; descendants: { ids: number[]; line: number }[] } {
  const entries = new Map<string, Entry[]>();
  const descendants: { ids: number[]; line: number }[] = [];
  const ids = new Set<number>();
  let block: { names: string[]; items: Entry[] } | undefined;
  let ended = false;
  source.text.split('\n').forEach((text, at) => {
    const words = wordsOf(text);
    const line = at + 1;
    const first = words[0];
    const values = words.slice(2);
    if (first === undefined || text.trim() === OPENING) block = undefined;
    else if (!/^\d+$/.test(first)) {
      if (!levels.some(({ name }) => name === first))
        throw new Damage(`the template has no level ${quote(first)}`, line);
      entries.set(first, (block = { names: values, items: [] }).items);
    } else if (block) {
      const id = Number(first);
      if (ids.has(id)) throw new Damage(`item ${id} has the id of an earlier item`, line);
      if (values.length > block.names.length) source.error(`item ${id} has more labels than its level`, line);
      ids.add(id);
      const attributes: Record<string, string> =
        block.names.length === 0
          ? {}
          : Object.fromEntries(block.names.map((name, place) => [name, values[place] ?? '']));
      attributes[ITEM_ID] = String(id);
      block.items.push({ id, label: words[1] ?? '', attributes, line });
    } else if (words.length === 1) ended = first === '0';
    else if (words.every((word) => /^\d+$/.test(word))) descendants.push({ ids: words.map(Number), line });
    else source.error('a list of item numbers is expected', line);
  });
  if (!ended) source.warn('the closing 0 is missing, so the file may be cut short');
  return { entries, descendants };
}

function addTimed(
  builder: GraphBuilder,
  level: Level,
  entries: readonly Entry[],
  file: Source,
  format: LabelFile,
): ArcId[] {
  let marks = parseLabels(file).marks.map(({ time, label }) => ({
    label,
    time: tidyTime((time * format.timeFactor) / 1000),
  }));
  let from: NodeId | undefined;
  if (level.kind === 'segment' && marks[0]) {
    // The first line only opens the first segment, unless the hierarchy has an item for it too.
    const opens = format.marksStart || marks.length !== entries.length;
    from = builder.node(opens ? marks[0].time : 0);
    const labelled = marks;
    if (opens)
      marks = marks
        .slice(1)
        .map((mark, at) => (format.marksStart ? { ...mark, label: labelled[at]?.label ?? '' } : mark));
  }
  if (entries.length > 0 && entries.length !== marks.length)
    throw new Damage(
      `${quote(level.name)} has ${entries.length} items here, and ${marks.length} in ${file.name}`,
      entries[0]?.line,
    );
  return marks.map(({ time, label }, at) => {
    const entry = entries[at];
    if (entry && entry.label !== label)
      file.warn(`${quote(label)} is read, where the .hlb file has ${quote(entry.label)}`);
    if (from === undefined) return builder.event(level.id, time, label, entry?.attributes);
    return builder.arc(level.id, from, (from = builder.node(time)), label, entry?.attributes);
  });
}
