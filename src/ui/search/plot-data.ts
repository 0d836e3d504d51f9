import { mean } from 'd3-array';

export type Point = readonly [x: number, y: number];

/** The commonest labels' members, at most `most` of the labels. */
export function commonestGroups<T>(
  items: readonly T[],
  labelOf: (item: T) => string,
  most: number,
): [string, T[]][] {
  const groups = new Map<string, T[]>();
  for (const item of items) if (!groups.get(labelOf(item))?.push(item)) groups.set(labelOf(item), [item]);
  return [...groups].sort((a, b) => b[1].length - a[1].length).slice(0, most);
}

/** Evenly spread members of a list that is too long to draw. */
export function thinned<T>(items: readonly T[], most: number): T[] {
  const stride = Math.ceil(items.length / most);
  return items.filter((_, at) => at % stride === 0);
}

export function centreOf(points: readonly Point[]): Point {
  return [mean(points, ([x]) => x) ?? 0, mean(points, ([, y]) => y) ?? 0];
}

/** The square root of chi-squared's 95% point at two degrees of freedom. */
const RADIUS = Math.sqrt(-2 * Math.log(0.05));
const CORNERS = 48;

/** The outline that holds 95% of a normal distribution fitted to the points. Fewer than three have none. */
export function ellipseOf(points: readonly Point[]): Point[] {
  if (points.length < 3) return [];
  const [cx, cy] = centreOf(points);
  const moment = (of: (x: number, y: number) => number): number =>
    points.reduce((sum, [x, y]) => sum + of(x - cx, y - cy), 0) / (points.length - 1);
  // The Cholesky factor of the covariance turns a circle into the ellipse.
  const across = Math.sqrt(moment((x) => x * x));
  const lean = across > 0 ? moment((x, y) => x * y) / across : 0;
  const up = Math.sqrt(Math.max(0, moment((_, y) => y * y) - lean * lean));
  return Array.from({ length: CORNERS }, (_, at) => {
    const [u, v] = [
      RADIUS * Math.cos((2 * Math.PI * at) / CORNERS),
      RADIUS * Math.sin((2 * Math.PI * at) / CORNERS),
    ];
    return [cx + across * u, cy + lean * u + up * v];
  });
}

/** The mean of one value over tokens, at evenly spaced shares of their lengths. Zero stands for no value. */
export function meanTrajectory(
  tokens: readonly (readonly (readonly number[])[])[],
  place: number,
  points: number,
): Point[] {
  return Array.from({ length: points }, (_, at): Point[] => {
    const share = at / (points - 1);
    const value = mean(
      tokens,
      (frames) => frames[Math.round(share * (frames.length - 1))]?.[place] || undefined,
    );
    return value === undefined ? [] : [[share, value]];
  }).flat();
}
