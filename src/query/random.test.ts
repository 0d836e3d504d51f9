import fc from 'fast-check';
import { expect, test } from 'vitest';
import { GraphBuilder } from '../graph/builder.ts';
import { Graph } from '../graph/graph.ts';
import { permitting } from '../graph/template.ts';
import { CorpusIndex } from './corpus-index.ts';
import { findHits } from './hits.ts';
import { QueryError } from './syntax.ts';
import { naiveHits } from './testing/naive.ts';

const LEVELS = ['P', 'W', 'S'];
type Pick = <T>(...choices: T[]) => T;

/** Three levels, with two speakers, gaps, overlaps, orphans, shared children and associations. */
function anyAnnotation(pick: Pick): Graph {
  const builder = new GraphBuilder();
  const arcs = LEVELS.map((name, depth) => {
    builder.level({ name, kind: depth === 0 ? 'timeless' : 'segment' });
    const length = [0, 2, 1][depth];
    return Array.from({ length: [3, 5, 9][depth] }, (_, at) => {
      const times = depth === 0 ? [null, null] : [at * length, (at + 1) * length + pick(0, 0, 0, -0.5, 0.5)];
      return builder.arc(
        name,
        builder.node(times[0]),
        builder.node(times[1]),
        pick('a', 'a', 'b', 'ab'),
        depth === 1 ? { speaker: pick('x', 'x', 'y') } : {},
      );
    });
  });
  for (const depth of [1, 2])
    arcs[depth].forEach((child, at) => {
      for (const shift of pick([0], [0], [0], [], [0, 1]))
        if (arcs[depth - 1][(at >> 1) + shift] !== undefined)
          builder.dominate(arcs[depth - 1][(at >> 1) + shift], child);
    });
  for (let count = 0; count < 12; count++)
    builder.associate(pick(...arcs.flat()), pick(...arcs.flat()), count % 2 ? 'r' : 's');
  const data = builder.build().toData();
  return new Graph({ ...data, template: permitting(permitting(data.template, 'P', 'W'), 'W', 'S') });
}

function anyQuery(pick: Pick, level: string, depth: number): string {
  const [above, below] = [LEVELS.slice(0, LEVELS.indexOf(level)), LEVELS.slice(LEVELS.indexOf(level) + 1)];
  const sign = () => pick('==', '!=', '<', '>=');
  const further = () =>
    pick(
      `speaker ${pick('==', '!=')} x`,
      `duration ${sign()} 1000`,
      ...above.flatMap((upper) => [
        `${pick('Start', 'Medial', 'End')}(${upper}, ${level}) == ${pick(0, 1)}`,
        `Position(${upper}, ${level}) ${sign()} 2`,
      ]),
      ...below.map((lower) => `Num(${level}, ${lower}) ${sign()} 2`),
    );
  if (depth === 0)
    return `${pick('', '', '', '', '#')}${level} ${pick('== a', '== a | b', '!= b', '=~ .*', '=~ .*', '=~ b', '!~ b')}${pick(true, false, false) ? ` & ${further()}` : ''}`;
  const inner = (on = level) => anyQuery(pick, on, pick(0, depth - 1));
  return pick(
    () => `[${inner()} -> ${inner()}]`,
    () => `[${inner()} -> [${inner()}]${pick('?', '*', '+', '{2}', '{1,2}')}]`,
    () => `[${inner()}]${pick('?', '*', '+', '{2,}')}`,
    () => `[${inner()} ^ ${inner(pick(...above, ...below))}]`,
    () => `[${inner()} ^ ${inner(pick(...above, ...below))}]`,
    () => `[${inner()} ${pick('or', 'and')} ${inner()}]`,
    () => `[not ${inner()}]`,
    () =>
      `[${inner()} ${pick('overlaps', 'contains', 'within', 'to', 'from(r)', 'with(s)')} ${inner(pick(...LEVELS))}]`,
  )();
}

test('random queries agree with a naive evaluator', () => {
  let answered = 0;
  for (let seed = 1; seed <= 1200; seed++) {
    const numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 400 });
    const pick: Pick = (...choices) => choices[numbers.pop() % choices.length];
    const graph = anyAnnotation(pick);
    const query = anyQuery(pick, pick(...LEVELS), 3);
    const index = new CorpusIndex([{ recording: 'one', graph }]);
    let hits;
    try {
      hits = findHits(index, query);
    } catch (error) {
      // The generator may put in two #, and may then ask for an "or" of two levels.
      if (
        error instanceof QueryError &&
        query.includes('#') &&
        /only one #|one level|Both sides|above/.test(error.message)
      )
        continue;
      throw error;
    }
    if (hits.length > 0) answered++;
    expect(
      hits.map(({ first, last }) => `${index.arc(first).id}-${index.arc(last).id}`).sort(),
      query,
    ).toEqual(naiveHits(graph, query));
  }
  expect(answered).toBeGreaterThan(500);
});
