// Scores a diarizer's output for the AMI test set, and ten copies of it, beside md-eval.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { lacks, sharedPath } from '../conformance/needs.ts';
import { der } from '../src/scoring/der/der.ts';
import { DEFAULTS } from '../src/scoring/settings.ts';
import { race, rescore } from './md-eval.ts';

if (!lacks('shared', 'sctk')) {
  const [ref, hyp] = [sharedPath('scoring/ami/ref.rttm'), sharedPath('scoring/ami/vbx.rttm')];
  const common = { task: 'der', nistFlags: [], rate: /DIARIZATION ERROR = ([\d.]+)/ } as const;
  race({ ...common, title: 'AMI test set', ref, hyp, nistRuns: 5 });

  const folder = mkdtempSync(join(tmpdir(), 'tierline-bench-'));
  const tenfold = (path: string): string => {
    const [text, copy] = [readFileSync(path, 'utf8'), join(folder, basename(path))];
    writeFileSync(
      copy,
      Array.from({ length: 10 }, (_, at) => text.replace(/^SPEAKER /gm, `$&${at}-`)).join(''),
    );
    return copy;
  };
  race({ ...common, title: 'Ten times that', ref: tenfold(ref), hyp: tenfold(hyp), nistRuns: 1 });
  rmSync(folder, { recursive: true });
  rescore(der, { ...DEFAULTS.der, collar: 0.25 }, ref, hyp);
}
