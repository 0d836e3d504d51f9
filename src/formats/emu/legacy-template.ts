/** The `.tpl` file of a legacy Emu database. */
import {
  EMPTY_TEMPLATE,
  type DominationRule,
  type LabelGroup,
  type Level,
  type Template,
  type TrackDefinition,
} from '../../graph/template.ts';
import { quote } from '../diagnostics.ts';
import type { Source } from '../source.ts';

export interface LabelFile {
  readonly extension: string;
  /** What a time in the file is multiplied by to give milliseconds. */
  readonly timeFactor: number;
  /** A segment's line gives its start, where it usually gives its end. */
  readonly marksStart: boolean;
}

export interface LegacyTemplate {
  readonly template: Template;
  /** By level. */
  readonly labelFiles: ReadonlyMap<string, LabelFile>;
  /** The folders in which to look, by extension. */
  readonly paths: ReadonlyMap<string, readonly string[]>;
}

/** The words of a Tcl list, in which braces or quotes hold a word together. */
export function wordsOf(line: string): string[] {
  if (!/[{"]/.test(line)) return line.match(/\S+/g) ?? [];
  return Array.from(
    line.matchAll(/\{([^}]*)\}(?=\s|$)|"([^"]*)"(?=\s|$)|\S+/g),
    (found) => found[1] ?? found[2] ?? found[0],
  );
}

export function parseTemplate(source: Source): LegacyTemplate {
  const levels = new Map<string, Level>();
  const dominations: DominationRule[] = [];
  const tracks: TrackDefinition[] = [];
  const labelFiles = new Map<string, LabelFile>();
  const paths = new Map<string, string[]>();
  const groups = new Map<string, LabelGroup[]>();
  const levelOf = (name: string): Level => levels.get(name) ?? { id: name, name, kind: 'timeless' };
  source.text.split('\n').forEach((line, at) => {
    if (/^\s*([!#]|$)/.test(line)) return;
    const [keyword = '', name, ...rest] = wordsOf(line);
    const [second] = rest;
    const option = (key: string): string | undefined =>
      rest.includes(key) ? rest[rest.indexOf(key) + 1] : undefined;
    if (name === undefined) return source.error(`${quote(keyword)} needs a name after it`, at + 1);
    if (keyword === 'level') {
      if (second !== undefined) levels.set(second, levelOf(second));
      levels.set(name, levelOf(name));
      const cardinality = rest[1] === 'many-to-many' ? rest[1] : 'one-to-many';
      if (second !== undefined) dominations.push({ parent: second, child: name, cardinality });
    } else if (keyword === 'set') return;
    else if (second === undefined) source.error(`the line ${quote(line.trim())} is cut short`, at + 1);
    else if (keyword === 'label') {
      const level = levelOf(name);
      levels.set(name, { ...level, attributes: [...(level.attributes ?? []), { name: second }] });
    } else if (keyword === 'labfile') {
      const timeFactor = Number(option(':time-factor') ?? 1000);
      if (!(timeFactor > 0 && timeFactor < Infinity))
        return source.error('the time factor is not a number above 0', at + 1);
      levels.set(name, {
        ...levelOf(name),
        kind: option(':type')?.toUpperCase() === 'EVENT' ? 'event' : 'segment',
      });
      const marksStart = option(':mark')?.toUpperCase() === 'START';
      labelFiles.set(name, { extension: option(':extension') ?? 'lab', timeFactor, marksStart });
    } else if (keyword === 'legal')
      groups.set(name, [...(groups.get(name) ?? []), { name: second, labels: rest.slice(1) }]);
    else if (keyword === 'path') {
      for (const extension of name.split(','))
        paths.set(extension, [...(paths.get(extension) ?? []), ...rest.join(' ').split(';')]);
    } else if (keyword !== 'track') source.warn(`${quote(keyword)} is not a known keyword`, at + 1);
    else if (name !== 'samples') tracks.push({ name, column: name, extension: second });
  });
  const grouped = <T extends { name: string }>(owner: T): T =>
    groups.has(owner.name) ? { ...owner, labelGroups: groups.get(owner.name) } : owner;
  const all = [...levels.values()].map((level) =>
    grouped(level.attributes ? { ...level, attributes: level.attributes.map(grouped) } : level),
  );
  return {
    template: { ...EMPTY_TEMPLATE, levels: all, dominations, tracks, closed: true },
    labelFiles,
    paths,
  };
}
