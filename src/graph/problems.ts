/** What a valid graph may still get wrong, by its template or by common sense. */
import type { Graph } from './graph.ts';
import { type Arc, type ArcId, attributeOf, type Link } from './model.ts';
import { isBlank } from './roles.ts';
import { type DominationRule, type Level, permits } from './template.ts';

export interface Problem {
  /** Such as `illegal label` or `orphan`, or the name of a plugin's rule. */
  readonly kind: string;
  /** Where its kind does not tell. */
  readonly severity?: 'error' | 'warning';
  readonly arc: ArcId;
  /** Goes on from the item's name: “is not a legal label”. */
  readonly cause: string;
}

/** Files round times, so a child may stick out by this much. */
const SLACK = 0.0011;

/** Orphans and unanchored ends are common in sound corpora, and in work that is under way. */
export function isError({ kind, severity }: Problem): boolean {
  return severity ? severity === 'error' : kind !== 'orphan' && kind !== 'unanchored';
}

export function findProblems(graph: Graph): Problem[] {
  const timed = graph.nodes().some(({ time }) => time !== null);
  return [
    ...graph.levels.flatMap((level) => illegalLabels(graph, level)),
    ...graph.links().flatMap((link) => linkProblem(graph, link) ?? []),
    ...graph.template.dominations.flatMap((rule) => ruleProblems(graph, rule)),
    ...graph.levels.flatMap((level) => orphans(graph, level)),
    ...(timed ? graph.arcs().flatMap((arc) => unanchored(graph, arc) ?? []) : []),
  ];
}

/** `Word “price” at 1.250 s has no parent`. */
export function describeProblem(graph: Graph, { arc: id, cause }: Problem): string {
  const { level, label } = graph.arc(id);
  const start = graph.extentOf(id)?.start;
  return `${graph.level(level).name} “${label.slice(0, 60)}”${start === undefined ? '' : ` at ${start.toFixed(3)} s`} ${cause}`;
}

function illegalLabels(graph: Graph, level: Level): Problem[] {
  return [{ name: undefined, legalLabels: level.legalLabels }, ...(level.attributes ?? [])].flatMap(
    ({ name, legalLabels }) => {
      if (!legalLabels?.length) return [];
      const legal = new Set(['', ...legalLabels.map((label) => label.normalize())]);
      const causeOf = (arc: ArcId): string =>
        name === undefined
          ? 'is not a legal label'
          : `has the illegal ${name} “${attributeOf(graph.arc(arc).attributes, name)}”`;
      return [...graph.labelsOf(level.id, name)]
        .flatMap(([label, arcs]) => (legal.has(label.normalize()) ? [] : [...arcs]))
        .map((arc): Problem => ({ kind: 'illegal label', arc, cause: causeOf(arc) }));
    },
  );
}

function linkProblem(graph: Graph, { from, to, type }: Link): Problem | undefined {
  const [parent, child] = [graph.arc(from), graph.arc(to)];
  if (graph.template.closed && !permits(graph.template, parent.level, child.level, type))
    return {
      kind: 'illegal link',
      arc: from,
      cause: `has a link to ${graph.level(child.level).name} that the template does not permit`,
    };
  const [outer, inner] = [graph.extentOf(from), graph.extentOf(to)];
  // A tone may lie outside its syllable, and a child of two parents lies partly outside each.
  if (type !== undefined || outer?.basis !== 'measured' || !inner || child.from === child.to)
    return undefined;
  const outside = inner.start < outer.start - SLACK || inner.end > outer.end + SLACK;
  const shared =
    outside && graph.parentsOf(to).some((other) => other.id !== from && other.level === parent.level);
  return outside && !shared
    ? { kind: 'outside parent', arc: to, cause: `lies outside its parent “${parent.label.slice(0, 60)}”` }
    : undefined;
}

function ruleProblems(graph: Graph, rule: DominationRule): Problem[] {
  if (rule.cardinality === 'many-to-many' && !rule.noCrossing) return [];
  const [upper, lower] = [graph.level(rule.parent).name, graph.level(rule.child).name];
  const places = new Map(rule.noCrossing ? graph.arcsOf(rule.child).map(({ id }, place) => [id, place]) : []);
  const found: Problem[] = [];
  const seen = new Set<ArcId>();
  let reached = 0;
  for (const { id } of graph.arcsOf(rule.parent)) {
    const children = graph.childrenOf(id).filter(({ level }) => level === rule.child);
    const tell = (arc: ArcId, cause: string): number => found.push({ kind: 'illegal link', arc, cause });
    if (rule.cardinality === 'one-to-one' && children.length > 1)
      tell(id, `has more than one child on ${lower}`);
    for (const child of children) {
      if (rule.cardinality !== 'many-to-many' && seen.has(child.id))
        tell(child.id, `has more than one parent on ${upper}`);
      if (rule.parent !== rule.child && (places.get(child.id) ?? reached) < reached)
        tell(child.id, `has a link from ${upper} that crosses another`);
      seen.add(child.id);
    }
    reached = children.reduce((latest, child) => Math.max(latest, places.get(child.id) ?? 0), reached);
  }
  return found;
}

function orphans(graph: Graph, level: Level): Problem[] {
  const rules = graph.template.dominations.filter(({ child }) => child === level.id);
  if (rules.length === 0 || rules.every(({ parent }) => parent === level.id)) return [];
  return graph
    .arcsOf(level.id)
    .filter((arc) => !isBlank(arc, level) && graph.parentsOf(arc.id).length === 0)
    .map(({ id }) => ({ kind: 'orphan', arc: id, cause: 'has no parent' }));
}

function unanchored(graph: Graph, arc: Arc): Problem | undefined {
  if (graph.level(arc.level).kind === 'timeless') {
    const takesTimes = graph.template.dominations.some(({ parent }) => parent === arc.level);
    return takesTimes && !graph.extentOf(arc.id)
      ? { kind: 'unanchored', arc: arc.id, cause: 'has no child with a time' }
      : undefined;
  }
  const [start, end] = [graph.boundsOf(arc.from).earliest, graph.boundsOf(arc.to).latest];
  const side = Number.isFinite(start) ? (Number.isFinite(end) ? undefined : 'after') : 'before';
  return side && { kind: 'unanchored', arc: arc.id, cause: `has no timed boundary ${side} it` };
}
