import FFT from 'fft.js';

/** Autocorrelates two real signals with one pair of complex transforms. */
export class PairCorrelator {
  /** The first signal at the even places, the second at the odd. Beyond their length it stays zero. */
  readonly signals: Float64Array;
  /** Laid out likewise, by lag, on an arbitrary scale. */
  readonly correlations: Float64Array;
  private readonly spectrum: Float64Array;
  private readonly fft: FFT;
  private readonly size: number;

  constructor(length: number, longestLag: number) {
    this.size = 2 ** Math.ceil(Math.log2(length + longestLag));
    this.fft = new FFT(this.size);
    this.signals = new Float64Array(2 * this.size);
    this.spectrum = new Float64Array(2 * this.size);
    this.correlations = new Float64Array(2 * this.size);
  }

  correlate(): void {
    const { spectrum, size } = this;
    this.fft.transform(spectrum, this.signals);
    for (let bin = 0; bin <= size / 2; bin++) {
      const here = 2 * bin;
      const mirror = bin === 0 ? 0 : 2 * (size - bin);
      const a = spectrum[here] ?? 0;
      const b = spectrum[here + 1] ?? 0;
      const c = spectrum[mirror] ?? 0;
      const d = spectrum[mirror + 1] ?? 0;
      spectrum[here] = spectrum[mirror] = (a + c) * (a + c) + (b - d) * (b - d);
      spectrum[here + 1] = spectrum[mirror + 1] = (a - c) * (a - c) + (b + d) * (b + d);
    }
    // Power spectra are even, so the forward transform serves as the inverse.
    this.fft.transform(this.correlations, spectrum);
  }
}
