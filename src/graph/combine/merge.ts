/** Merging a colleague's copy of an annotation into one's own. */
import { type Change, NO_CHANGE } from '../change.ts';
import { drafted, inSequence, Refusal } from '../edits/draft.ts';
import { withAttribute } from '../edits/labels.ts';
import { unlink } from '../edits/links.ts';
import { deleteArcs } from '../edits/segments.ts';
import type { Graph } from '../graph.ts';
import { type Arc, type ArcId, attributeOf, type NodeId, type Seconds } from '../model.ts';
import { speakerOf } from '../speakers.ts';
import { checkStructure } from '../structure.ts';
import { adopt } from './adopt.ts';
import {
  type Correspondence,
  linkKeys,
  relatedArcs,
  reversed,
  timeKey,
  twinLevel,
  visibleAttributes,
} from './correspondence.ts';

/** `label`, `times`, or `@` and an attribute's name. */
type Field = string;

/** One difference. Taking it removes `mine`, adds `theirs` or, given `fields`, copies those from theirs to mine. */
export interface Difference {
  readonly mine: readonly ArcId[];
  readonly theirs: readonly ArcId[];
  readonly fields?: readonly Field[];
  /** Both sides changed this place, so the user must choose. */
  readonly conflict: boolean;
}

export interface MergePlan {
  readonly theirs: Graph;
  readonly base: Graph | undefined;
  /** From their arcs to mine. */
  readonly twins: Correspondence;
  readonly differences: readonly Difference[];
}

/** With the common ancestor, what only they changed is no conflict. Without it, only their additions are none. */
export function planMerge(mine: Graph, theirs: Graph, base?: Graph): MergePlan {
  const [toMine, toTheirs] = base ? [relatedArcs(base, mine), relatedArcs(base, theirs)] : [];
  const fromTheirs = reversed(toTheirs ?? new Map());
  const fromMine = reversed(toMine ?? new Map());
  const twins: Correspondence = new Map(
    [...relatedArcs(theirs, mine)].filter(([their, my]) => !fromTheirs.has(their) && !fromMine.has(my)),
  );
  const differences: Difference[] = [];
  const changed = (side: Graph, arc: ArcId, old: ArcId): Field[] =>
    base ? differingFields(side, arc, base, old) : [];
  for (const { id } of base?.arcs() ?? []) {
    const [my, their] = [toMine?.get(id), toTheirs?.get(id)];
    if (my !== undefined && their !== undefined) twins.set(their, my);
    else if (my !== undefined)
      differences.push({ mine: [my], theirs: [], conflict: changed(mine, my, id).length > 0 });
    else if (their !== undefined && changed(theirs, their, id).length > 0)
      differences.push({ mine: [], theirs: [their], conflict: true });
  }
  for (const [their, my] of twins) {
    const old = fromTheirs.get(their);
    const differing = differingFields(mine, my, theirs, their);
    const offered =
      old === undefined
        ? differing
        : changed(theirs, their, old).filter((field) => differing.includes(field));
    const contested =
      old === undefined ? offered : changed(mine, my, old).filter((field) => offered.includes(field));
    const agreed = offered.filter((field) => !contested.includes(field));
    if (agreed.length > 0) differences.push({ mine: [my], theirs: [their], fields: agreed, conflict: false });
    if (contested.length > 0)
      differences.push({ mine: [my], theirs: [their], fields: contested, conflict: true });
  }
  const paired = new Set(twins.values());
  for (const arc of theirs.arcs().filter(({ id }) => !twins.has(id) && !fromTheirs.has(id))) {
    const rivals = overlapping(mine, theirs, arc).filter((id) => !paired.has(id) && !fromMine.has(id));
    differences.push({ mine: rivals, theirs: [arc.id], conflict: rivals.length > 0 });
  }
  return { theirs, base, twins, differences };
}

/** Takes every difference that is no conflict, and the conflicts in `taken`. Links are merged as sets. */
export function applyMerge(
  mine: Graph,
  { theirs, base, twins, differences }: MergePlan,
  taken: ReadonlySet<Difference>,
): Change {
  const wanted = differences.filter((difference) => !difference.conflict || taken.has(difference));
  const whole = wanted.filter(({ fields }) => !fields);
  const toMine = base ? relatedArcs(base, mine) : undefined;
  const toTheirs = base ? relatedArcs(base, theirs) : undefined;
  const theirKeys = linkKeys(theirs);
  const stillTheirs = new Set(
    base
      ? [...linkKeys(base, (arc) => toTheirs?.get(arc))].flatMap(([key, id]) =>
          theirKeys.has(key) ? [id] : [],
        )
      : [],
  );
  const myKeys = linkKeys(mine);
  const dropped = base
    ? [...linkKeys(base, (arc) => toMine?.get(arc))].flatMap(([key, id]) =>
        stillTheirs.has(id) ? [] : (myKeys.get(key) ?? []),
      )
    : [];
  const inherited = base ? linkKeys(base, (arc) => toTheirs?.get(arc)) : new Map<string, number>();
  const revived = new Set(whole.flatMap((difference) => difference.theirs));
  const newLinks = [...theirKeys].flatMap(([key, id]) => {
    const link = theirs.findLink(id);
    return link && (!inherited.has(key) || revived.has(link.from) || revived.has(link.to)) ? [link] : [];
  });
  return inSequence(mine, [
    () => copyFields(mine, theirs, wanted),
    () => unlink(mine, dropped),
    () =>
      deleteArcs(
        mine,
        whole.flatMap((difference) => difference.mine),
      ),
    () => adopt(mine, theirs, revived, newLinks, twins),
    () => {
      const [fault] = checkStructure(mine);
      if (fault) throw new Refusal(`These choices contradict each other: ${fault.cause}.`);
      return NO_CHANGE;
    },
  ]);
}

function timesOf(graph: Graph, { from, to }: Arc): string {
  return `${timeKey(graph.timeOf(from))} ${timeKey(graph.timeOf(to))}`;
}

function differingFields(first: Graph, one: ArcId, second: Graph, other: ArcId): Field[] {
  const [a, b] = [first.arc(one), second.arc(other)];
  const names = new Set([a, b].flatMap(visibleAttributes).map(([name]) => name));
  return [
    ...(a.label.normalize() === b.label.normalize() ? [] : ['label']),
    ...(timesOf(first, a) === timesOf(second, b) ? [] : ['times']),
    ...[...names]
      .filter((name) => attributeOf(a.attributes, name) !== attributeOf(b.attributes, name))
      .map((name) => `@${name}`),
  ];
}

/** My labels that one of theirs would lie on. */
function overlapping(mine: Graph, theirs: Graph, arc: Arc): ArcId[] {
  const [own, extent] = [theirs.level(arc.level), theirs.extentOf(arc.id)];
  const level = twinLevel(own, theirs, mine);
  if (!level || !extent) return [];
  return mine
    .between(level.id, extent.start, extent.end)
    .filter(
      (other) =>
        other.end > extent.start + 1e-6 &&
        other.start < extent.end - 1e-6 &&
        speakerOf(other.arc, level) === speakerOf(arc, own),
    )
    .map((other) => other.arc.id);
}

/** Arcs that shared a boundary, and go to the same time, still share it. */
function copyFields(mine: Graph, theirs: Graph, differences: readonly Difference[]): Change {
  return drafted(mine, (draft) => {
    const moved = new Map<string, NodeId>();
    const nodeAt = (old: NodeId, time: Seconds | null): NodeId => {
      const key = `${old} ${timeKey(time)}`;
      const node =
        timeKey(time) === timeKey(mine.timeOf(old)) ? old : (moved.get(key) ?? draft.addNode(time));
      moved.set(key, node);
      return node;
    };
    const attributes = new Map<ArcId, Arc['attributes']>();
    for (const {
      mine: [my],
      theirs: [their],
      fields = [],
    } of differences) {
      if (my === undefined || their === undefined) continue;
      const [own, other] = [mine.arc(my), theirs.arc(their)];
      for (const field of fields) {
        if (field === 'label') draft.updateArc(my, { label: other.label });
        else if (field === 'times')
          draft.updateArc(my, {
            from: nodeAt(own.from, theirs.timeOf(other.from)),
            to: nodeAt(own.to, theirs.timeOf(other.to)),
          });
        else
          attributes.set(
            my,
            withAttribute(
              attributes.get(my) ?? own.attributes,
              field.slice(1),
              attributeOf(other.attributes, field.slice(1)) ?? '',
            ),
          );
      }
    }
    for (const [id, values] of attributes) draft.updateArc(id, { attributes: values });
  });
}
