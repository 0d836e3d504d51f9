// Scores the metadata of one AMI meeting against a copy with seeded random errors, beside md-eval.
import { lacks, sharedPath } from '../conformance/needs.ts';
import { mde } from '../src/scoring/mde/mde.ts';
import { DEFAULTS } from '../src/scoring/settings.ts';
import { race, rescore } from './md-eval.ts';

if (!lacks('shared', 'sctk')) {
  const ref = sharedPath('scoring/ami/ES2005b.ref.rttm');
  const hyp = sharedPath('scoring/ami/ES2005b.perturbed.rttm');
  const nistFlags = ['-W', '-w', '-t', '1.0', '-l', '2'];
  race({ title: 'ES2005b', task: 'mde', ref, hyp, nistFlags, nistRuns: 1, rate: /for SUs .*= ([\d.]+)/ });
  rescore(mde, DEFAULTS.mde, ref, hyp);
}
