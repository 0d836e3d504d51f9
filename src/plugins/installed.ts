/** The plugins of this page, worker or process, and the use of their rules and tracks. */
import type { Graph } from '../graph/graph.ts';
import type { Problem } from '../graph/problems.ts';
import { type AudioSource, mixDown } from '../signal/source.ts';
import type { Track } from '../signal/track.ts';
import { causeOf } from './check.ts';
import type { Frames, Plugin, PluginTrack } from './plugin.ts';

export const installed: Plugin[] = [];

/** What the plugins' rules find. A rule that fails is told to `onFault`, and the others still run. */
export function pluginProblems(graph: Graph, onFault: (cause: string) => void): Problem[] {
  return installed
    .flatMap(({ rules = [] }) => rules)
    .flatMap((rule) => {
      const { name: kind, severity = 'error' } = rule;
      try {
        return Array.from(rule.check(graph) ?? [], ({ arc, cause }) => ({
          kind,
          severity,
          arc: graph.arc(arc).id,
          cause: String(cause),
        }));
      } catch (error) {
        onFault(`the rule “${kind}” failed: ${causeOf(error)}`);
        return [];
      }
    });
}

export function pluginTracks(): PluginTrack[] {
  return installed.flatMap(({ tracks = [] }) => tracks);
}

export async function computeTrack(maker: PluginTrack, audio: AudioSource, channel?: number): Promise<Track> {
  if (channel !== undefined && channel >= audio.channels) throw new Error(`it has no channel ${channel + 1}`);
  const frames: Partial<Frames> | undefined = await maker.compute({
    sampleRate: audio.sampleRate,
    length: audio.frames,
    async read(first, count) {
      const samples = await audio.read(Math.round(first), Math.round(count));
      return mixDown(channel === undefined ? samples : samples.slice(channel, channel + 1));
    },
  });
  const { rate = NaN, start = NaN, width = 1, values } = frames ?? {};
  const whole = Number.isInteger(width) && width > 0 && values && values.length % width === 0;
  if (!whole || !(rate > 0) || !Number.isFinite(rate + start))
    throw new Error(`the track “${maker.name}” must give a rate, a start and whole frames of values`);
  // An SSFF header parts its fields by spaces.
  const name = maker.name.replace(/\s/g, '_');
  return { rate, start, columns: [{ name, width, values: Float64Array.from(values) }] };
}
