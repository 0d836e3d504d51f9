/** Runs every model over a recording's voices. */
import { consult, type Evidence, measure } from './evidence.ts';
import { editRows, fillerRows, unitRows } from './features.ts';
import { type Inference, infer, type PackedWeights, type Shape, traitPosteriors } from './learning/chain.ts';
import type { Rows } from './learning/rows.ts';
import { taggerPosteriors } from './learning/tagger.ts';
import type { Model } from './model.ts';
import { taggerInputs } from './tagger-inputs.ts';
import { EDIT_CRF, fillerShape, MAIN, POINT, POINT_MAXENT, UNIT_CRF, UNIT_MAXENT } from './shapes.ts';
import type { Voice } from './voice.ts';

/** Each model's posterior of an event after each word. */
export type Panel = Readonly<Record<'hmm' | 'maxent' | 'crf', Float32Array>>;

export interface Posteriors {
  readonly evidence: Evidence;
  readonly su: Panel;
  readonly edit?: { readonly points: Panel; readonly words: Float32Array };
  readonly filler?: Inference;
  /** By `OUTPUT`. */
  readonly tagger?: readonly Float32Array[];
}

export function posteriorsOf(model: Model, voices: readonly Voice[]): Posteriors[] {
  const { lexicon } = model;
  return measure(lexicon, voices).map((measured) => {
    const su = consult(lexicon, model.su.sources, measured);
    const ip = model.edit && consult(lexicon, model.edit.sources, measured);
    const evidence = { ...measured, su, ip };
    const rows = unitRows(evidence);
    const [maxent, crf] = [
      posterior(UNIT_MAXENT, model.su.maxent, rows, MAIN),
      posterior(UNIT_CRF, model.su.crf, rows, MAIN),
    ];
    const filler =
      model.filler &&
      infer(fillerShape(model.filler.subtypes.length), model.filler.weights, fillerRows(evidence));
    const tagger = model.tagger && taggerPosteriors(model.tagger, taggerInputs(evidence));
    const found = { evidence, su: { hmm: su.hmm, maxent, crf }, filler, tagger };
    if (!model.edit || !ip) return found;
    const cues = editRows(evidence);
    const edits = infer(EDIT_CRF, model.edit.crf, cues);
    const points = {
      hmm: ip.hmm,
      maxent: posterior(POINT_MAXENT, model.edit.maxent, cues, POINT),
      crf: traitPosteriors(EDIT_CRF, edits, POINT),
    };
    return { ...found, edit: { points, words: traitPosteriors(EDIT_CRF, edits, MAIN) } };
  });
}

function posterior(shape: Shape, weights: PackedWeights, rows: Rows, trait: number): Float32Array {
  return traitPosteriors(shape, infer(shape, weights, rows), trait);
}
