/** A DBconfig as a template, and back. */
import type { LabelGroup, Level, LevelId, Template, Vocabulary } from '../../graph/template.ts';
import { Damage, quote } from '../diagnostics.ts';
import { digestOf } from '../digest.ts';
import { isObject } from '../native/shape.ts';
import {
  type AttributeConfig,
  CARDINALITY_OF,
  type Config,
  type Group,
  KINDS,
  TYPES,
} from './json-shapes.ts';

const groupsIn = (groups: readonly Group[] = []): LabelGroup[] =>
  groups.map(({ name, values }) => ({ name, labels: values }));

function vocabularyIn({ legalLabels, labelGroups }: Partial<AttributeConfig> = {}): Vocabulary {
  return {
    ...(legalLabels?.length && { legalLabels }),
    ...(labelGroups?.length && { labelGroups: groupsIn(labelGroups) }),
  };
}

/** Each level's id is its name. */
export function templateOf(config: Config): Template {
  const names = new Set<string>();
  const levels = config.levelDefinitions.map(({ name, type, attributeDefinitions }): Level => {
    if (names.has(name)) throw new Damage(`the level ${quote(name)} is defined twice`);
    names.add(name);
    const attributes = attributeDefinitions
      .filter((attribute) => attribute.name !== name)
      .map((attribute) => ({ name: attribute.name, ...vocabularyIn(attribute) }));
    const own = vocabularyIn(attributeDefinitions.find((attribute) => attribute.name === name));
    return { id: name, name, kind: KINDS[type], ...own, ...(attributes.length > 0 && { attributes }) };
  });
  const dominations = (config.linkDefinitions ?? []).map(({ type, superlevelName, sublevelName }) => {
    const unknown = [superlevelName, sublevelName].find((name) => !names.has(name));
    if (unknown !== undefined)
      throw new Damage(`a link names the level ${quote(unknown)}, which is not defined`);
    return { parent: superlevelName, child: sublevelName, cardinality: CARDINALITY_OF[type] };
  });
  const tracks = (config.ssffTrackDefinitions ?? []).map(({ name, columnName, fileExtension }) => ({
    name,
    column: columnName,
    extension: fileExtension,
  }));
  return {
    levels,
    dominations,
    associations: [],
    labelGroups: groupsIn(config.labelGroups),
    tracks,
    closed: true,
  };
}

/** The name under which each level is written: Emu knows levels by name alone. */
export function levelNames({ levels }: Template): Map<LevelId, string> {
  const taken = new Set<string>();
  return new Map(
    levels.map(({ id, name }) => {
      let fresh = name || 'tier';
      for (let count = 2; taken.has(fresh); count++) fresh = `${name || 'tier'}-${count}`;
      taken.add(fresh);
      return [id, fresh];
    }),
  );
}

/** A list that is left out when empty, unless it stood there before. */
function listed<T>(key: string, values: readonly T[] = [], earlier?: object): Record<string, unknown> {
  return { [key]: values.length > 0 || (earlier && key in earlier) ? values : undefined };
}

const groupsOut = (groups: readonly LabelGroup[] = []): Group[] =>
  groups.map(({ name, labels }) => ({ name, values: labels }));

const digests = new WeakMap<Template, string>();

/** The same for any two templates that give the same DBconfig. */
export function templateDigest(template: Template): string {
  const digest =
    digests.get(template) ??
    digestOf(new TextEncoder().encode(printConfig(template, { levelDefinitions: [] })));
  digests.set(template, digest);
  return digest;
}

/** The text of `base` with the template's definitions in place of its own. Every other key stays. */
export function printConfig(template: Template, base: Config): string {
  const names = levelNames(template);
  const levelDefinitions = template.levels.map((level) => {
    const name = names.get(level.id) ?? level.name;
    const earlier = base.levelDefinitions.find((other) => other.name === name || other.name === level.id);
    const parallel = (level.attributes ?? []).filter((attribute) => attribute.name !== name);
    const attributeDefinitions = [{ ...level, name }, ...parallel].map((attribute) => {
      const before = earlier?.attributeDefinitions.find((other) => other.name === attribute.name);
      return {
        name: attribute.name,
        type: 'STRING',
        ...before,
        ...listed('legalLabels', attribute.legalLabels, before),
        ...listed('labelGroups', groupsOut(attribute.labelGroups), before),
      };
    });
    return { ...earlier, name, type: TYPES[level.kind], attributeDefinitions };
  });
  const config: Record<string, unknown> = {
    ...base,
    ssffTrackDefinitions: template.tracks.map(({ name, column, extension }) => ({
      ...base.ssffTrackDefinitions?.find((other) => other.name === name),
      name,
      columnName: column,
      fileExtension: extension,
    })),
    levelDefinitions,
    linkDefinitions: template.dominations
      .filter(({ parent, child }) => parent !== child)
      .map(({ parent, child, cardinality }) => ({
        type: cardinality.toUpperCase().replaceAll('-', '_'),
        superlevelName: names.get(parent),
        sublevelName: names.get(child),
      })),
    ...listed('labelGroups', groupsOut(template.labelGroups), base),
  };
  // EMU-webApp refuses a perspective that names a tier which is gone.
  const timed = template.levels.filter(({ kind }) => kind !== 'timeless');
  const renamed = (old: unknown): string[] => {
    const level = timed.find(({ id }) => names.get(id) === old) ?? timed.find(({ id }) => id === old);
    return level ? [names.get(level.id) ?? level.name] : [];
  };
  const mend = (key: string, value: unknown): unknown =>
    key === 'levelCanvases' && isObject(value) && Array.isArray(value.order)
      ? { ...value, order: value.order.flatMap(renamed) }
      : value;
  return `${JSON.stringify(config, mend, 2)}\n`;
}
