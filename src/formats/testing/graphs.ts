/** Random valid graphs, for the property tests of any format. */
import fc from 'fast-check';
import { GraphBuilder } from '../../graph/builder.ts';
import type { Graph } from '../../graph/graph.ts';
import { SPEAKER_TYPES } from '../../graph/model.ts';
import { LEVEL_KINDS, type LevelKind, type Role } from '../../graph/template.ts';

/** The settings of a quick property test that gives the same cases every time. */
export const SEEDED = { seed: 1, numRuns: 150 };

/** Text that has broken some format's quoting, or could be taken for its syntax. */
export const AWKWARD = [
  ...['', ' ', ' padded ', 'two words', 'a\tb', 'line\nbreak', 'a\r\nb', 'no\u00a0break', 'back\\slash'],
  ...['"', '""', 'say "hi"', "'", "'tis", 'a,b', 'a;b', 'a|b', '! remark', ';; remark', '# remark'],
  ...['=SUM(A1)', "'=1+1", '+a', '-ing', '@SUM(1)', '@U', '-1', '\t=1', '<script>', '&amp;', ']]>', '<NA>'],
  ...['ðə', 'tʰɛ̃ːst', 'e\u0301', '日本語', 'שלום', '𝄞', '1.5', 'xmin = 3', '-->', '__proto__', 'constructor'],
];

export const plainText = fc.stringMatching(/^[a-z]{3,8}$/);
export const awkwardText = fc.oneof(
  plainText,
  fc.constantFrom(...AWKWARD),
  fc.array(fc.constantFrom(...AWKWARD), { maxLength: 3 }).map((parts) => parts.join('')),
);

/** What a graph may hold. Everything is allowed unless it is switched off. */
export interface GraphOptions {
  /** Labels, attribute values and tier names. */
  text?: fc.Arbitrary<string>;
  kinds?: readonly LevelKind[];
  roles?: readonly (Role | undefined)[];
  /** The names of the attributes that arcs may have. */
  attributes?: readonly string[];
  /** Times are whole multiples of one over this, such as 1000 or a sample rate. */
  ticksPerSecond?: number;
  /** Segments that overlap or have no length, and events at the same time. */
  overlaps?: boolean;
  /** Untimed and fake boundaries. */
  untimed?: boolean;
  links?: boolean;
}

/**
 * @example
 * fc.assert(fc.property(anyGraph({ text: plainText, links: false }), (graph) => { ... }), SEEDED);
 */
export function anyGraph(options: GraphOptions = {}): fc.Arbitrary<Graph> {
  const { text = awkwardText, kinds = LEVEL_KINDS, ticksPerSecond = 16000 } = options;
  const { roles = [undefined, 'word', 'speaker', 'transcript', 'region', 'su'] } = options;
  const { attributes = ['speaker', 'channel', 'confidence', 'note', 'start'] } = options;
  const { overlaps = true, untimed = true, links = true } = options;
  const values = {
    speaker: fc.constantFrom('Ada', 'Bo', 'Zoë'),
    channel: fc.constantFrom('1', '2'),
    confidence: fc.constantFrom('0.25', '1'),
  };
  const ticks = fc.integer({ min: 1, max: 3 * ticksPerSecond });
  const step = fc.record({
    label: text,
    attributes: fc.record(
      Object.fromEntries(attributes.map((name) => [name, values[name] ?? text.filter(Boolean)])),
      { requiredKeys: [], noNullPrototype: true },
    ),
    gap: fc.oneof(fc.constant(0), ticks, ...(overlaps ? [ticks.map((count) => -count)] : [])),
    length: overlaps ? fc.oneof({ arbitrary: ticks, weight: 9 }, fc.constant(0)) : ticks,
    timing: fc.constantFrom('measured', 'measured', 'measured', ...(untimed ? ['fake', 'chain'] : [])),
  });
  const level = fc.record({
    name: fc.oneof(fc.constantFrom('words', 'Ada'), text),
    kind: fc.constantFrom(...kinds),
    role: fc.constantFrom(...roles),
    steps: fc.array(step, { maxLength: 8 }),
  });
  const plan = fc.record({
    levels: fc.array(level, { minLength: 1, maxLength: 4 }),
    pairs: fc.array(fc.tuple(fc.nat(), fc.nat(), fc.boolean()), { maxLength: links ? 6 : 0 }),
    type: fc.option(fc.constantFrom(...SPEAKER_TYPES), { nil: undefined }),
  });
  return plan.map(({ levels, pairs, type }) => {
    const builder = new GraphBuilder();
    if (type && attributes.includes('speaker'))
      builder.header = { ...builder.header, speakers: [{ name: 'Ada', type }] };
    const arcs = levels.flatMap((one) => addLevel(builder, one, ticksPerSecond));
    addLinks(builder, arcs, pairs);
    return builder.build();
  });
}

function addLevel(builder: GraphBuilder, { name, kind, role, steps }, ticksPerSecond: number): number[] {
  const level = builder.level({ name, kind, ...(role && kind === 'segment' && { role }) });
  let [reached, last] = [0, undefined];
  return steps.flatMap(({ label, attributes, gap, length, timing }) => {
    if (kind === 'timeless') return builder.item(level, label, attributes);
    const start = Math.max(0, reached + gap);
    reached = start + length;
    if (kind === 'event') return builder.event(level, start / ticksPerSecond, label, attributes);
    const from = gap === 0 && last !== undefined ? last : builder.node(start / ticksPerSecond);
    last = builder.node(reached / ticksPerSecond, timing === 'fake');
    return builder.chain(level, from, last, timing === 'chain' ? [label, label] : [label], attributes);
  });
}

/** Links run from an earlier arc to a later one, so they make no cycle. */
function addLinks(builder: GraphBuilder, arcs: number[], pairs): void {
  const made = new Set();
  for (const [one, other, associate] of arcs.length > 0 ? pairs : []) {
    const [from, to] = [arcs[one % arcs.length], arcs[other % arcs.length]].sort((a, b) => a - b);
    if (from === to || made.has(`${from} ${to}`)) continue;
    made.add(`${from} ${to}`);
    const parent = builder.arcById(from);
    if (associate || parent.from === parent.to) builder.associate(from, to, 'refers');
    else builder.dominate(from, to);
  }
}
