/** Linear prediction, and the poles of its filter. */

/** The polynomial 1, a1, a2... that whitens a frame, by Burg's method. It uses up `forward`, the frame. */
export function burg(forward: Float64Array, backward: Float64Array, order: number): number[] {
  const { length } = forward;
  backward.set(forward);
  let polynomial = [1];
  for (let stage = 1; stage <= order; stage++) {
    let cross = 0;
    let energy = 0;
    for (let i = stage; i < length; i++) {
      const ahead = forward[i] ?? 0;
      const behind = backward[i - stage] ?? 0;
      cross += ahead * behind;
      energy += ahead * ahead + behind * behind;
    }
    if (!(energy > 0)) break;
    const reflection = (-2 * cross) / energy;
    for (let i = stage; i < length; i++) {
      const ahead = forward[i] ?? 0;
      const behind = backward[i - stage] ?? 0;
      forward[i] = ahead + reflection * behind;
      backward[i - stage] = behind + reflection * ahead;
    }
    polynomial = [...polynomial, 0].map((value, at, old) => value + reflection * (old[stage - at] ?? 0));
  }
  return polynomial;
}

export interface Complex {
  re: number;
  im: number;
}

const MOST_ROUNDS = 80;

/** All roots of a polynomial, given highest power first, by Aberth's iteration from inside the unit circle. */
export function rootsOf(polynomial: readonly number[]): Complex[] {
  const roots = polynomial.slice(1).map((_, at, { length }) => {
    const angle = (2 * Math.PI * (at + 0.37)) / length;
    return { re: 0.9 * Math.cos(angle), im: 0.9 * Math.sin(angle) };
  });
  for (let round = 0, moved = 1; round < MOST_ROUNDS && moved > 1e-16; round++) {
    moved = 0;
    for (const root of roots) moved += improve(root, roots, polynomial);
  }
  return roots;
}

/** Moves a root by 1 / (p′/p − Σ 1/(root − other)), and gives the step's squared length. */
function improve(root: Complex, roots: readonly Complex[], polynomial: readonly number[]): number {
  const { re, im } = root;
  let valueRe = 0;
  let valueIm = 0;
  let slopeRe = 0;
  let slopeIm = 0;
  for (const coefficient of polynomial) {
    const nextSlope = slopeRe * re - slopeIm * im + valueRe;
    slopeIm = slopeRe * im + slopeIm * re + valueIm;
    slopeRe = nextSlope;
    const nextValue = valueRe * re - valueIm * im + coefficient;
    valueIm = valueRe * im + valueIm * re;
    valueRe = nextValue;
  }
  const size = valueRe * valueRe + valueIm * valueIm;
  let sumRe = (slopeRe * valueRe + slopeIm * valueIm) / size;
  let sumIm = (slopeIm * valueRe - slopeRe * valueIm) / size;
  for (const other of roots) {
    if (other === root) continue;
    const distance = (re - other.re) ** 2 + (im - other.im) ** 2;
    sumRe -= (re - other.re) / distance;
    sumIm += (im - other.im) / distance;
  }
  const norm = sumRe * sumRe + sumIm * sumIm;
  if (!(norm > 0 && norm < Infinity)) return 0;
  root.re -= sumRe / norm;
  root.im += sumIm / norm;
  return 1 / norm;
}
