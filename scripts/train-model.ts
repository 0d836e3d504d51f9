// Trains the English model on the AMI meetings: npx tsx scripts/train-model.ts [OUT]
import { writeFileSync } from 'node:fs';
import { meetings, SHIPPED_MODEL } from '../conformance/detect-data.ts';
import { writeModel } from '../src/detect/model-file.ts';
import { train } from '../src/detect/train.ts';

const CREDIT =
  'Trained on the AMI Meeting Corpus (AMI Consortium, CC BY 4.0, https://groups.inf.ed.ac.uk/ami/corpus/), ' +
  'whose labels were mapped to SUs, edits and fillers by rule.';

const { model } = await train(meetings('train'), { holdOut: false });
const bytes = writeModel({ ...model, about: { ...model.about, credit: CREDIT } });
writeFileSync(process.argv[2] ?? SHIPPED_MODEL, bytes);
const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
console.log(
  `Trained on ${model.about.words} words in ${process.uptime().toFixed(0)} s ` +
    `(${((userCPUTime + systemCPUTime) / 1e6).toFixed(0)} s of CPU), with a peak of ${(maxRSS / 1024).toFixed(0)} MB; ` +
    `the model has ${(bytes.length / 1e6).toFixed(2)} MB`,
);
