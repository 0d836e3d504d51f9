/** Errors against a reference size, for one recording or segment. */
export interface Unit {
  readonly errors: number;
  readonly total: number;
}

const RESAMPLES = 1000;

/** The 95% percentile interval of the error rate, from resampling whole units. Seeded, so that reports repeat. */
export function bootstrapInterval(units: readonly Unit[]): readonly [number, number] | undefined {
  if (units.length < 2) return undefined;
  const [errors, totals] = [
    Float64Array.from(units, (unit) => unit.errors),
    Float64Array.from(units, (unit) => unit.total),
  ];
  const rates: number[] = [];
  let state = 1;
  for (let round = 0; round < RESAMPLES; round++) {
    let wrong = 0;
    let total = 0;
    for (let count = 0; count < units.length; count++) {
      state = (Math.imul(state, 1664525) + 1013904223) | 0;
      const at = Math.floor(((state >>> 0) / 2 ** 32) * units.length);
      wrong += errors[at] ?? 0;
      total += totals[at] ?? 0;
    }
    if (total > 0) rates.push((100 * wrong) / total);
  }
  const sorted = Float64Array.from(rates).sort();
  const [low, high] = [sorted[Math.floor(rates.length * 0.025)], sorted[Math.ceil(rates.length * 0.975) - 1]];
  return low === undefined || high === undefined ? undefined : [low, high];
}
