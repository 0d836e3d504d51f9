import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Editor } from '../editor.ts';
import { Graph } from '../graph.ts';
import { checkStructure } from '../structure.ts';
import { sampleGraph } from '../testing/samples.ts';
import * as boundaries from './boundaries.ts';
import { copyArcs, pasteArcs } from './clipboard.ts';
import { Refusal } from './draft.ts';
import { relabel, setAttribute } from './labels.ts';
import { addLevel, deleteLevel, describeLevel, moveLevel } from './levels.ts';
import { associate, dominate, unlink } from './links.ts';
import { addEvent, addSegment, deleteArcs, mergeSegments, splitSegment } from './segments.ts';
import { assignSpeaker, renameSpeaker, setSpeakerType } from './speakers.ts';

const names = ['Ada', 'Bo', 'Cy', '__proto__'];

const edits = {
  move: (g, p) => boundaries.moveBoundary(g, p.node(), p.time(), p.of([0, 0.01])),
  unanchor: (g, p) => boundaries.unanchorBoundary(g, p.node()),
  setTimes: (g, p) => boundaries.setTimes(g, p.arc(), p.time(), p.time()),
  shift: (g, p) => boundaries.shiftArcs(g, [p.arc(), p.arc()], p.time() - 4),
  join: (g, p) => boundaries.joinBoundaries(g, p.node(), p.node()),
  unjoin: (g, p) => {
    const arc = g.arc(p.arc());
    return boundaries.unjoinBoundary(g, p.of([arc.from, arc.to]), [arc.id]);
  },
  joinAll: (g) =>
    boundaries.joinCoinciding(
      g,
      g.levels.map((level) => level.id),
    ),
  segment: (g, p) => addSegment(g, p.level(), p.spot(), p.spot(), { label: p.of(names) }),
  event: (g, p) => addEvent(g, p.level(), p.spot()),
  split: (g, p) => splitSegment(g, p.arc(), p.spot()),
  merge: (g, p) => {
    const arc = p.arc();
    const other = p.of([g.adjacent(arc, 1)?.arc.id ?? arc, p.arc()]);
    return mergeSegments(g, [arc, other], (labels) => labels.join(' '));
  },
  delete: (g, p) => deleteArcs(g, [p.arc()]),
  relabel: (g, p) => relabel(g, [p.arc()], p.of(names)),
  attribute: (g, p) => setAttribute(g, [p.arc()], p.of(['subtype', 'constructor']), p.of(['', 'x'])),
  paste: (g, p) => pasteArcs(g, copyArcs(g, [p.arc(), p.arc(), p.arc()]), p.time(), p.level()),
  dominate: (g, p) => dominate(g, p.arc(), p.arc()),
  associate: (g, p) => associate(g, p.arc(), p.arc(), 'like'),
  unlink: (g, p) => unlink(g, [p.of(g.links()).id]),
  addLevel: (g, p) => addLevel(g, { name: 'word', kind: p.of(['segment', 'event']) }),
  renameLevel: (g, p) => describeLevel(g, p.level(), { name: p.of(names), role: undefined }),
  moveLevel: (g, p) => moveLevel(g, p.level(), p.of([0, 1, 9])),
  deleteLevel: (g, p) => deleteLevel(g, p.level()),
  assign: (g, p) => assignSpeaker(g, [p.arc()], p.of(names)),
  renameSpeaker: (g, p) => renameSpeaker(g, p.of(names), p.of(names)),
  speakerType: (g, p) => setSpeakerType(g, p.of(names), 'child'),
};

/** Turns a list of random numbers into choices that make sense for the graph as it stands. */
function picker(graph, numbers) {
  let used = 0;
  const of = (list) => {
    if (list.length === 0) throw new Refusal('nothing to pick');
    return list[numbers[used++ % numbers.length] % list.length];
  };
  const time = () => of([...Array(25).keys()]) / 3;
  const node = () => of(graph.nodes()).id;
  const spot = () => {
    const shared = node();
    return of([{ time: time() }, { time: graph.timeOf(shared) ?? time(), node: shared }]);
  };
  return { of, time, node, spot, arc: () => of(graph.arcs()).id, level: () => of(graph.levels).id };
}

function indexed(graph) {
  return {
    levels: graph.levels.map(({ id }) => ({
      placed: graph.between(id, -Infinity, Infinity),
      labels: new Map(graph.labelsOf(id)),
    })),
    bounds: graph.nodes().map(({ id }) => graph.boundsOf(id)),
    family: graph.arcs().map(({ id }) => [graph.parentsOf(id), graph.childrenOf(id)]),
  };
}

const steps = fc.array(
  fc.tuple(fc.constantFrom(...Object.keys(edits)), fc.array(fc.nat(9999), { minLength: 12, maxLength: 12 })),
  { minLength: 10, maxLength: 40 },
);

test('any sequence of edits keeps the graph valid, and undo, redo and the journal reproduce it exactly', () => {
  const tookEffect = new Set();
  fc.assert(
    fc.property(steps, (script) => {
      const { graph } = sampleGraph();
      const editor = new Editor(graph);
      const replayed = sampleGraph().graph;
      editor.journal((change) => replayed.apply(JSON.parse(JSON.stringify(change))));
      const states = [graph.toData()];
      for (const [name, numbers] of script) {
        const before = editor.undoTitle;
        try {
          editor.commit(`${states.length}`, () => edits[name](graph, picker(graph, numbers)));
        } catch (error) {
          if (!(error instanceof Refusal)) throw error;
        }
        if (editor.undoTitle !== before) {
          tookEffect.add(name);
          states.push(graph.toData());
        }
        expect(graph.toData()).toEqual(states.at(-1));
        expect(checkStructure(graph)).toEqual([]);
        expect(graph.nodes().filter(({ id }) => graph.arcsAt(id).length === 0)).toEqual([]);
        expect(indexed(graph)).toEqual(indexed(new Graph(graph.toData())));
      }
      expect(replayed.toData()).toEqual(graph.toData());
      for (const state of states.slice(0, -1).reverse()) {
        editor.undo();
        expect(graph.toData()).toEqual(state);
      }
      expect(indexed(graph)).toEqual(indexed(sampleGraph().graph));
      while (editor.redoTitle) editor.redo();
      expect(graph.toData()).toEqual(states.at(-1));
    }),
    { seed: 20261218, numRuns: Number(process.env.TIERLINE_RUNS ?? 150) },
  );
  expect([...tookEffect].sort()).toEqual(Object.keys(edits).sort());
});
