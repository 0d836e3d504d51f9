import type { NamedGraph } from '../formats/format.ts';
import { stemOf } from '../formats/names.ts';
import { findPath, folderPart, type Neighbours } from '../formats/neighbours.ts';
import type { AnalysisSettings } from '../signal/analysis/settings.ts';
import { readSsff } from '../signal/ssff.ts';
import type { TrackValues } from '../signal/track.ts';
import { analyseFile, computedTrackNames } from './analyse.ts';
import { causeOf, EXIT, Failure, tell } from './failure.ts';

export interface Member extends NamedGraph {
  readonly path: string;
  readonly neighbours: Neighbours | undefined;
}

const AUDIO_EXTENSIONS = ['wav', 'sph', 'nist', 'aiff', 'aif', 'au'];

/** The audio beside an annotation: by its recording's name, else by its file's. */
export function audioOf({ graph, recording, path, neighbours }: Member): string | undefined {
  return [graph.header.extras['emu:bundle'] ?? recording, stemOf(path)]
    .flatMap((stem) => AUDIO_EXTENSIONS.map((extension) => `${folderPart(path)}${stem}.${extension}`))
    .map((wanted) => neighbours && findPath(neighbours, wanted))
    .find((found) => found !== undefined);
}

/** Gives a function that reads or else computes a track of this name for a recording, and warns if it cannot. */
export function trackLoader(
  members: readonly Member[],
  name: string,
  settings: AnalysisSettings,
): (member: Member) => Promise<TrackValues | undefined> {
  const names = new Set(members.flatMap(({ graph }) => graph.template.tracks.map((track) => track.name)));
  const analysis = names.has(name) ? undefined : computedTrackNames().find((each) => each === name);
  if (analysis)
    return async (member) => {
      const audio = audioOf(member);
      if (audio) return analyseFile(audio, analysis, settings);
      return void tell(
        `${member.path}: warning: no WAV, SPHERE, AIFF or AU file of ${member.recording} lies beside it`,
      );
    };
  if (!names.has(name))
    throw new Failure(
      `--track ${name}: the tracks are: ${[...new Set([...names, ...computedTrackNames()])].join(', ')}`,
      EXIT.badUsage,
    );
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
