import type { NamedGraph } from '../formats/format.ts';
import { stemOf } from '../formats/names.ts';
import type { Neighbours } from '../formats/neighbours.ts';
import { readSsff } from '../signal/ssff.ts';
import type { TrackValues } from '../signal/track.ts';
import { causeOf, EXIT, Failure, tell } from './failure.ts';

export interface Member extends NamedGraph {
  readonly path: string;
  readonly neighbours: Neighbours | undefined;
}

/** Gives a function that finds a track of this name for a recording, and warns if there is none. */
export function trackLoader(
  members: readonly Member[],
  name: string,
): (member: Member) => Promise<TrackValues | undefined> {
  const names = new Set(members.flatMap(({ graph }) => graph.template.tracks.map((track) => track.name)));
  if (!names.has(name))
    throw new Failure(`--track ${name}: the tracks are: ${[...names].join(', ') || 'none'}`, EXIT.badUsage);
  return async ({ graph, path, neighbours }) => {
    const definition = graph.template.tracks.find((track) => track.name === name);
    const file = `${path.slice(0, path.lastIndexOf('/') + 1)}${graph.header.extras['emu:bundle'] ?? stemOf(path)}.${definition?.extension}`;
    const bytes = definition && neighbours?.read(file);
    if (!bytes) return void tell(`${path}: warning: no ${name} track lies beside it`);
    try {
      const track = readSsff(bytes);
      const column = track.columns.find((each) => each.name === definition.column);
      if (!column) throw new Error(`it has no column ${definition.column}`);
      return { track, column };
    } catch (error) {
      throw new Failure(`${file}: ${causeOf(error)}`);
    }
  };
}
