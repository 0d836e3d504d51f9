/** An articulograph's sensors in the plane, with the way that each has just come. */
import type { Frames, PanelView, PluginPanel } from '../../plugins/plugin.ts';
import { caption, shape } from './drawing.ts';
import { type Coordinate, layoutOf, type Sensor } from './sensors.ts';

type Point = readonly [number, number];

const [WIDTH, HEIGHT, MARGIN] = [240, 190, 20];
const TRAIL_SECONDS = 0.15;
const TRAIL_POINTS = 30;

const ranges = new WeakMap<Frames, Point[]>();

/** The least and greatest of each of a frame's values, over the whole recording. */
function rangesOf(track: Frames): Point[] {
  const { width = 1, values } = track;
  const found =
    ranges.get(track) ??
    Array.from({ length: width }, (_, place): Point => {
      let [low, high] = [Infinity, -Infinity];
      for (let at = place; at < values.length; at += width) {
        const value = values[at] ?? NaN;
        if (Number.isFinite(value)) [low, high] = [Math.min(low, value), Math.max(high, value)];
      }
      return [low, high];
    });
  ranges.set(track, found);
  return found;
}

function rangeOf(view: PanelView, coordinates: readonly Coordinate[]): Point {
  const all = coordinates.flatMap(({ track: name, place }) => {
    const track = view.track(name);
    const range = track && rangesOf(track)[place];
    return range ? [range] : [];
  });
  return [Math.min(...all.map(([low]) => low)), Math.max(...all.map(([, high]) => high))];
}

function positionOf(view: PanelView, { x, y }: Sensor, time: number): Point | undefined {
  const [across = NaN, up = NaN] = [x, y].map(({ track, place }) => view.frame(track, time)?.[place]);
  return Number.isFinite(across + up) ? [across, up] : undefined;
}

export const positionsPanel: PluginPanel = {
  title: 'Positions (EMA)',
  shows: (shown) => layoutOf(shown).sensors.length > 0,
  tracks: (shown) => layoutOf(shown).sensors.flatMap(({ x, y }) => [x.track, y.track]),
  draw(element, view) {
    const { sensors, lines } = layoutOf(view);
    const [left, right] = rangeOf(
      view,
      sensors.map(({ x }) => x),
    );
    const [bottom, top] = rangeOf(
      view,
      sensors.map(({ y }) => y),
    );
    if (!(right >= left && top >= bottom))
      return element.replaceChildren(caption('The files of the sensors’ tracks are not open.'));
    // One scale for both axes, so that shapes are true.
    const scale =
      1 / (Math.max((right - left) / (WIDTH - 2 * MARGIN), (top - bottom) / (HEIGHT - 2 * MARGIN)) || 1);
    const placed = ([x, y]: Point): Point => [
      WIDTH / 2 + (x - (left + right) / 2) * scale,
      HEIGHT / 2 - (y - (bottom + top) / 2) * scale,
    ];
    const path = (kind: string, points: readonly (Point | undefined)[]): SVGElement =>
      shape('polyline', {
        class: kind,
        points: points.flatMap((point) => (point ? placed(point) : [])).join(' '),
      });
    const now = new Map(sensors.map((sensor) => [sensor.name, positionOf(view, sensor, view.time)]));
    const times = Array.from(
      { length: TRAIL_POINTS + 1 },
      (_, at) => view.time - (at / TRAIL_POINTS) * TRAIL_SECONDS,
    );
    const dots = [...now].flatMap(([name, point]) => {
      if (!point) return [];
      const [x, y] = placed(point);
      const title = shape('title', {}, `${name}: ${point.map((value) => value.toFixed(1)).join(', ')}`);
      return [
        shape('circle', { class: 'sensor', cx: x, cy: y, r: 4, role: 'img' }, title),
        shape('text', { x, y: y - 8 }, name),
      ];
    });
    element.replaceChildren(
      shape(
        'svg',
        {
          class: 'articulation positions',
          viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
          role: 'group',
          'aria-label': 'Sensors',
        },
        ...sensors.map((sensor) =>
          path(
            'trail',
            times.map((time) => positionOf(view, sensor, time)),
          ),
        ),
        ...lines.map((names) =>
          path(
            'joint',
            names.map((name) => now.get(name)),
          ),
        ),
        ...dots,
      ),
      caption(
        dots.length > 0
          ? `At ${view.time.toFixed(3)} s, with the last ${TRAIL_SECONDS * 1000} ms`
          : `No frame at ${view.time.toFixed(3)} s`,
      ),
    );
  },
};
