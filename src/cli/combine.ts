import { difference, intersection, projection, union } from '../graph/combine/sets.ts';
import { Graph } from '../graph/graph.ts';
import { type ConvertFlags, type Found, readAll, writeAll } from './convert.ts';
import { EXIT, Failure } from './failure.ts';
import { isFolder } from './inputs.ts';

const OPERATIONS = { union, intersection, difference };

/** Combines the recordings of the same name. Two files of one recording each are combined whatever their names. */
export function combine(
  name: keyof typeof OPERATIONS,
  paths: readonly [string, string, string],
  flags: ConvertFlags,
): void {
  const [first = [], second = []] = paths.slice(0, 2).map((path) => readAll([path], flags));
  const single = first.length === 1 && second.length === 1;
  const twinOf = (one: Found): Found | undefined =>
    second.find(({ recording }) => single || recording === one.recording);
  const paired = new Set(first.map(twinOf));
  const results = first.map((one) => ({
    ...one,
    graph: OPERATIONS[name](one.graph, twinOf(one)?.graph ?? new Graph()),
  }));
  const rest = name === 'union' ? second.filter((other) => !paired.has(other)) : [];
  writeAll([...results, ...rest], paths[2], flags, isFolder(paths[0]));
}

export function project(
  input: string,
  out: string,
  flags: ConvertFlags & { readonly level: readonly string[] },
): void {
  const found = readAll([input], flags);
  const names = new Set(found.flatMap(({ graph }) => graph.levels.map(({ name }) => name.normalize())));
  const wanted = flags.level.map((name) => name.normalize());
  const unknown = wanted.find((name) => !names.has(name));
  if (unknown !== undefined)
    throw new Failure(`--level ${unknown}: the levels are ${[...names].join(', ')}`, EXIT.badUsage);
  const idsIn = (graph: Graph): string[] =>
    graph.levels.filter(({ name }) => wanted.includes(name.normalize())).map(({ id }) => id);
  writeAll(
    found.map((one) => ({ ...one, graph: projection(one.graph, idsIn(one.graph)) })),
    out,
    flags,
    isFolder(input),
  );
}
