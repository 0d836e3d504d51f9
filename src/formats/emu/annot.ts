import { FIT, type Format } from '../format.ts';
import { readAnnot } from './annot-read.ts';
import { printAnnot } from './annot-write.ts';
import { ANNOT_ENDING } from './keys.ts';

export const emuAnnot: Format = {
  id: 'annot',
  title: 'Emu annotation',
  extensions: [ANNOT_ENDING, '.json'],
  keeps:
    'Levels, their defined attributes, and links between levels, to the sample; no associations or gaps.',
  manyRecordings: false,
  settings: [{ id: 'rate', title: 'Sample rate in Hz, where the annotation has none' }],
  sniff({ head }) {
    if (!/^\s*\{/.test(head)) return FIT.none;
    if (/"annotates"\s*:/.test(head)) return FIT.certain;
    return /"(sampleStart|samplePoint|fromID)"\s*:/.test(head) ? FIT.likely : FIT.none;
  },
  read: readAnnot,
  write(graphs, job) {
    const rate = job.setting('rate') === '' ? undefined : Number(job.setting('rate'));
    if (rate !== undefined && !(rate >= 1 && rate < Infinity))
      throw new RangeError(`"${job.setting('rate')}" is not a sample rate`);
    return graphs.map((named) => printAnnot(named, job.losses, rate)).join('');
  },
};
