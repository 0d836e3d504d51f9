import { open } from 'node:fs/promises';
import { resolve } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { toCsv } from '../formats/text/table.ts';
import { computeTrack, pluginTracks } from '../plugins/installed.ts';
import { analysisOf } from '../signal/analysis/analyse.ts';
import { timeOfFrame, wholeTrack } from '../signal/analysis/frames.ts';
import { ANALYSES, type AnalysisSettings, faultOf } from '../signal/analysis/settings.ts';
import { bytesInMemory, type ByteSource } from '../signal/bytes.ts';
import { openAudio } from '../signal/open.ts';
import type { AudioSource } from '../signal/source.ts';
import { writeSsff } from '../signal/ssff.ts';
import { frameCount, frameOf, type Track, type TrackValues } from '../signal/track.ts';
import { causeOf, EXIT, Failure, tell } from './failure.ts';
import { writeOutput } from './output.ts';

export interface AnalyseFlags extends AnalysisSettings {
  readonly track: string;
  readonly out: string;
  readonly to?: 'csv' | 'ssff';
  readonly channel?: number;
}

export async function analyse(path: string, flags: AnalyseFlags): Promise<void> {
  const { track: name, out, channel, to = /\.(ssff|f0|fms|rms)$/i.test(out) ? 'ssff' : 'csv' } = flags;
  if (resolve(out) === resolve(path)) throw new Failure(`${out}: this is the audio itself`, EXIT.badUsage);
  const values = await analyseFile(path, name, flags, channel);
  if (frameCount(values.column) === 0) tell(`${path}: warning: it is shorter than one analysis window`);
  writeOutput(out, to === 'ssff' ? writeSsff(values.track) : csvOf(name, values));
}

export async function analyseFile(
  path: string,
  name: string,
  settings: AnalysisSettings,
  channel?: number,
): Promise<TrackValues> {
  const fault = faultOf(settings);
  if (fault) throw new Failure(fault, EXIT.badUsage);
  const compute = computerOf(name, settings, channel);
  try {
    const track = await withBytes(path, async (bytes) => {
      const source = await openAudio(bytes, undefined, { name: path });
      for (const warning of source.warnings) tell(`${path}: warning: ${warning}`);
      return compute(source);
    });
    const [column] = track.columns;
    if (!column) throw new Error('the analysis gave no values');
    return { track, column };
  } catch (error) {
    throw new Failure(`${path}: ${causeOf(error)}`);
  }
}

export function computedTrackNames(): string[] {
  return [...ANALYSES, ...pluginTracks().map(({ name }) => name)];
}

function computerOf(
  name: string,
  settings: AnalysisSettings,
  channel?: number,
): (source: AudioSource) => Promise<Track> {
  const analysis = ANALYSES.find((each) => each === name);
  if (analysis) return (source) => wholeTrack(analysisOf(source, analysis, settings, channel));
  const added = pluginTracks().find((track) => track.name === name);
  if (added) return (source) => computeTrack(added, source, channel);
  throw new Failure(`--track ${name}: the tracks are: ${computedTrackNames().join(', ')}`, EXIT.badUsage);
}

/** A plain file is read by slices. A gzipped one, or a pipe, cannot be. */
async function withBytes<T>(path: string, work: (bytes: ByteSource) => Promise<T>): Promise<T> {
  const file = await open(path);
  try {
    const status = await file.stat();
    if (/\.gz$/i.test(path)) return await work(bytesInMemory(gunzipSync(await file.readFile())));
    if (!status.isFile()) return await work(bytesInMemory(await file.readFile()));
    return await work({
      size: status.size,
      async read(offset, length) {
        const bytes = new Uint8Array(Math.max(0, Math.min(length, status.size - offset)));
        return bytes.subarray(0, (await file.read(bytes, 0, bytes.length, offset)).bytesRead);
      },
    });
  } finally {
    await file.close();
  }
}

function csvOf(name: string, { track, column }: TrackValues): string {
  if (!ANALYSES.some((each) => each === name)) return csvOfAdded(name, { track, column });
  const heads = name === 'formants' ? Array.from({ length: column.width }, (_, at) => `f${at + 1}`) : [name];
  const cellOf = (value: number): string => (value === 0 && name !== 'intensity' ? '' : value.toFixed(2));
  const lines = Array.from({ length: frameCount(column) }, (_, frame) => {
    return `${Number(timeOfFrame(track, frame).toFixed(6))},${frameOf(column, frame).map(cellOf).join()}\n`;
  });
  return `time,${heads.join()}\n${lines.join('')}`;
}

/** Nothing is known of a plugin's scale, so its values are given in full, zeros included. */
function csvOfAdded(name: string, { track, column }: TrackValues): string {
  const heads = Array.from({ length: column.width }, (_, at) =>
    column.width > 1 ? `${name}${at + 1}` : name,
  );
  const rows = Array.from({ length: frameCount(column) }, (_, frame) => [
    Number(timeOfFrame(track, frame).toFixed(6)),
    ...frameOf(column, frame).map((value) => (Number.isFinite(value) ? value : '')),
  ]);
  return toCsv([['time', ...heads], ...rows]);
}
