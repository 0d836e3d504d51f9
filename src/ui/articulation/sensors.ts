/** Which tracks place which dots: as an emuDB's configuration draws them, else by the tracks' names. */
import { CONFIG } from '../../formats/emu/keys.ts';
import type { Shown } from '../../plugins/plugin.ts';

export interface Coordinate {
  readonly track: string;
  /** Which of a frame's values. */
  readonly place: number;
}

export interface Sensor {
  readonly name: string;
  readonly x: Coordinate;
  readonly y: Coordinate;
}

export interface Layout {
  readonly sensors: readonly Sensor[];
  /** Pairs of sensors' names. */
  readonly lines: readonly (readonly [string, string])[];
}

const field = (value: unknown, name: string): unknown =>
  typeof value === 'object' && value !== null ? Reflect.get(value, name) : undefined;

function listAt(value: unknown, name: string): unknown[] {
  const found = field(value, name);
  return Array.isArray(found) ? found : [];
}

let latest: { config: string; layout: Layout | undefined } | undefined;

export function layoutOf({ graph, trackNames }: Pick<Shown, 'graph' | 'trackNames'>): Layout {
  const config = graph.header.extras[CONFIG] ?? '';
  if (latest?.config !== config) latest = { config, layout: configured(config) };
  const { sensors, lines } = latest.layout ?? guessed(trackNames);
  return {
    sensors: sensors.filter(({ x, y }) => [x, y].every(({ track }) => trackNames.includes(track))),
    lines,
  };
}

function configured(config: string): Layout | undefined {
  const drawing = listAt(field(parsed(config), 'EMUwebAppConfig'), 'perspectives')
    .flatMap((perspective) => listAt(field(perspective, 'twoDimCanvases'), 'twoDimDrawingDefinitions'))
    .find((definition) => listAt(definition, 'dots').length > 0);
  if (!drawing) return undefined;
  const coordinate = (dot: unknown, axis: string): Coordinate => ({
    track: String(field(dot, `${axis}SsffTrack`)),
    place: Number(field(dot, `${axis}ContourNr`) ?? 0),
  });
  return {
    sensors: listAt(drawing, 'dots').map((dot) => ({
      name: String(field(dot, 'name') ?? ''),
      x: coordinate(dot, 'x'),
      y: coordinate(dot, 'y'),
    })),
    lines: listAt(drawing, 'connectLines').map((line) => [
      String(field(line, 'fromDot')),
      String(field(line, 'toDot')),
    ]),
  };
}

function parsed(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

/** `tt_posy` (front to back) and `tt_posz` (height) make the sensor `tt`. */
function guessed(names: readonly string[]): Layout {
  const sensors = names.flatMap((track) => {
    const name = /^(.+)_posy\b/.exec(track)?.[1];
    return name
      ? { name, x: { track, place: 0 }, y: { track: track.replace('_posy', '_posz'), place: 0 } }
      : [];
  });
  return { sensors, lines: [] };
}
