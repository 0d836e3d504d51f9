/** Trains one network for SUs and edits, so that edits gain from the recordings that have only SUs. */
import { type Network, NetworkLearner } from './learning/network.ts';
import { seeded } from './learning/numbers.ts';
import { networkInputs, OUTPUT } from './network-inputs.ts';
import { endsUnit, inEdit } from './shapes.ts';
import { formIn, type Studied } from './study.ts';
import type { Word } from './voice.ts';

const EPOCHS = 6;

const bitsOf = (su: boolean, edit: boolean, ip: boolean, filler: boolean): number =>
  (Number(su) << OUTPUT.su) |
  (Number(edit) << OUTPUT.edit) |
  (Number(ip) << OUTPUT.ip) |
  (Number(filler) << OUTPUT.filler);
const truthOf = (word: Word): number =>
  bitsOf(endsUnit(word), inEdit(word), word.marks.ip === true, word.marks.filler !== undefined);

export async function fitNetwork(
  studied: readonly Studied[],
  tick: (done: number) => Promise<void>,
): Promise<Network | undefined> {
  const random = seeded(3);
  let learner: NetworkLearner | undefined;
  for (let epoch = 0; epoch < EPOCHS; epoch++) {
    await tick(epoch / EPOCHS);
    const voices = studied.flatMap((recording, at) =>
      formIn(recording, epoch + at).map((evidence) => ({
        inputs: networkInputs(evidence),
        truths: Uint8Array.from(evidence.voice.words, truthOf),
        known: bitsOf(recording.has.su, recording.has.edit, recording.has.edit, recording.has.filler),
      })),
    );
    learner ??= new NetworkLearner(voices[0]?.inputs.size ?? 0, Object.keys(OUTPUT).length, random);
    // Each voice is read from a place of its own, and the voices are drawn in proportion to their length.
    const owners = new Int32Array(voices.reduce((sum, { truths }) => sum + truths.length, 0));
    voices.reduce(
      (from, { truths }, at) => (owners.fill(at, from, from + truths.length), from + truths.length),
      0,
    );
    const places = voices.map(({ truths }) => Math.floor(random() * truths.length));
    for (let left = owners.length; left > 0; left--) {
      const drawn = Math.floor(random() * left);
      const owner = owners[drawn] ?? 0;
      owners[drawn] = owners[left - 1] ?? 0;
      const voice = voices[owner];
      if (!voice) continue;
      const place = (places[owner] = ((places[owner] ?? 0) + 1) % voice.truths.length);
      const pace = Math.min(1, (1.5 * (EPOCHS - epoch - 1 + left / owners.length)) / EPOCHS);
      learner.step(voice.inputs, place, voice.truths[place] ?? 0, voice.known, pace, random);
    }
  }
  return learner?.packed();
}
