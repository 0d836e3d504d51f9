/** In what order levels are stacked, and the paths through them. */
import { type Level, type LevelId, levelsBelow, type Template } from '../../graph/template.ts';

export interface Band {
  readonly level: Level;
  /** It belongs to a second hierarchy that hangs under the shared level, with its roots at the bottom. */
  readonly inverted: boolean;
}

const MOST_PATHS = 16;

/** Parents above children. Where two hierarchies share their lowest level, one is drawn under it, upside down. */
export function bandsOf(template: Template, hidden: ReadonlySet<LevelId>): Band[] {
  const shown = template.levels.filter(({ id }) => !hidden.has(id));
  const below = new Map(shown.map(({ id }) => [id, levelsBelow(template, id)]));
  const isAbove = (upper: Level, lower: Level): boolean =>
    upper !== lower && below.get(upper.id)?.has(lower.id) === true;
  const ordered: Level[] = [];
  for (let rest = shown; rest.length > 0; rest = rest.filter((level) => !ordered.includes(level))) {
    const free = rest.filter((level) => !rest.some((other) => isAbove(other, level)));
    // Events come straight after their parents, so that their links are short.
    const next =
      free.find((level) => level.kind === 'event' && ordered.some((other) => isAbove(other, level))) ??
      free[0] ??
      rest[0];
    if (next) ordered.push(next);
  }
  const base = ordered.findLast(
    (level) => level.kind !== 'event' && ordered.some((other) => isAbove(other, level)),
  );
  const over = ordered.filter((level) => base && isAbove(level, base));
  const family = new Set(over.slice(0, 1));
  for (const member of family)
    for (const level of over) if (isAbove(member, level) || isAbove(level, member)) family.add(level);
  const second = over.filter((level) => !family.has(level));
  const upright = ordered
    .filter((level) => !second.includes(level))
    .map((level) => ({ level, inverted: false }));
  const inverted = second.toReversed().map((level) => ({ level, inverted: true }));
  return upright.toSpliced(upright.findIndex(({ level }) => level === base) + 1, 0, ...inverted);
}

/** Each way from a top level down to a bottom one. */
export function pathsOf({ dominations }: Template): LevelId[][] {
  const rules = dominations.filter(({ parent, child }) => parent !== child);
  const roots = new Set(
    rules.map(({ parent }) => parent).filter((level) => !rules.some(({ child }) => child === level)),
  );
  const found: LevelId[][] = [];
  const walk = (path: LevelId[]): void => {
    const onward = rules.filter(({ parent, child }) => parent === path.at(-1) && !path.includes(child));
    if (onward.length === 0) found.push(path);
    for (const { child } of onward) if (found.length < MOST_PATHS) walk([...path, child]);
  };
  for (const root of roots) walk([root]);
  return found;
}
