/** Trains the boosted trees that judge the words which are ever fillers. */
import { fillerInputs, isNominal, leant } from './filler-inputs.ts';
import { boost } from './learning/boosting.ts';
import { seeded } from './learning/numbers.ts';
import { FRAGMENT, type Lexicon } from './lexicon.ts';
import type { FillerTrees, Suspects } from './model.ts';
import type { Studied } from './study.ts';

const MOST_SUSPECTS = 60;
const FEWEST_TIMES = 3;
/** The form that each voice is learnt in, in turn. Trees that meet a word in several forms learn it by heart. */
const ROTA = [0, 0, 1, 0, 0, 3, 2];

function suspectsOf(studied: readonly Studied[]): Suspects {
  const tallies = new Map<number, { uses: number; fillers: number }>();
  let total = 0;
  for (const { coded, voice } of studied.flatMap(({ forms }) => forms[0] ?? [])) {
    total += coded.ids.length;
    coded.ids.forEach((id, at) => {
      const { uses, fillers } = tallies.get(id) ?? { uses: 0, fillers: 0 };
      const marked = voice.words[at]?.marks.filler !== undefined;
      tallies.set(id, { uses: uses + 1, fillers: fillers + Number(marked) });
    });
  }
  const kept = [...tallies]
    .filter(([id, { uses, fillers }]) => id > FRAGMENT && fillers >= FEWEST_TIMES && fillers > uses / 100)
    .sort((a, b) => b[1].fillers - a[1].fillers)
    .slice(0, MOST_SUSPECTS);
  return {
    ids: Int32Array.from(kept, ([id]) => id),
    rates: Float32Array.from(kept, ([, { uses }]) => uses / total),
  };
}

export function fitFillerTrees(lexicon: Lexicon, studied: readonly Studied[]): FillerTrees {
  const own = studied.filter(({ has }) => has.filler);
  const suspects = suspectsOf(own);
  const [rows, truths] = [new Array<Uint8Array>(), new Array<boolean>()];
  let turn = 0;
  for (const { forms, leaning } of own) {
    for (const [at, given] of (forms[0] ?? []).entries()) {
      const evidence = forms[ROTA[turn++ % ROTA.length] ?? 0]?.[at] ?? given;
      const rowAt = fillerInputs(lexicon, suspects, evidence);
      evidence.voice.words.forEach(({ marks }, place) => {
        const row = rowAt(place);
        if (!row) return;
        rows.push(leant(row, leaning));
        truths.push(marks.filler !== undefined);
      });
    }
  }
  const nominal = Array.from(rows[0] ?? [], (_, column) => isNominal(column));
  return { suspects, trees: boost(rows, truths, nominal, seeded(7)) };
}
