/** One second at 16 kHz: pulses at 100 Hz with a falling spectrum, through resonators in series. */
export function vowel(resonances: number[]) {
  const samples = Float32Array.from({ length: 16000 }, (_, i) => (i % 160 === 0 ? 1 : 0));
  for (let i = 1; i < samples.length; i++) samples[i] += 0.98 * samples[i - 1];
  for (const frequency of resonances)
    for (let i = 2; i < samples.length; i++)
      samples[i] += 1.97 * Math.cos((Math.PI * frequency) / 8000) * samples[i - 1] - 0.97 * samples[i - 2];
  const peak = Math.max(...samples.map(Math.abs));
  return samples.map((sample) => sample / (2 * peak));
}
