import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Method } from '../detect/decide.ts';
import { detectAmong } from '../detect/detect.ts';
import { readModel } from '../detect/model-file.ts';
import type { Model } from '../detect/model.ts';
import { NO_CHANGE } from '../graph/change.ts';
import type { Graph } from '../graph/graph.ts';
import { itemsOf } from '../graph/roles.ts';
import { type Found, writeAll } from './convert.ts';
import { audioBeside, readSpeech, type SpeechFlags } from './detect-inputs.ts';
import { causeOf, EXIT, Failure, tell } from './failure.ts';
import { counted, isFolder } from './inputs.ts';

export interface DetectFlags extends SpeechFlags {
  readonly model?: string;
  readonly method: Method;
  readonly posteriors?: readonly number[];
}

type Hypothesis = Found & { readonly posterior: number };

const NOTICE = ';; SUs, edits, fillers and interruption points are model-labelled, by tierline detect.';

export async function detectFiles(paths: readonly string[], flags: DetectFlags): Promise<void> {
  const [inputs, out] = [paths.slice(0, -1), paths.at(-1)];
  if (out === undefined || inputs.length === 0)
    throw new Failure(
      'detect needs an input and an output, such as: tierline detect call.ctm call.rttm',
      EXIT.badUsage,
    );
  if (out !== '-' && inputs.some((input) => resolve(input) === resolve(out)))
    throw new Failure(`${out}: this is an input, whose own marks would be lost`, EXIT.badUsage);
  const recordings = hypothesesOf(inputs, flags);
  const model = loadModel(flags.model ?? shippedModel());
  const marked: Found[] = [];
  const wordless: Found[] = [];
  for (const hypotheses of recordings) {
    const best = hypotheses.reduce((a, b) => (b.posterior > a.posterior ? b : a));
    const audio = flags.audio && model.about.usesAudio ? await audioBeside(best) : undefined;
    const graph = await detectAmong(model, hypotheses, { audio, method: flags.method });
    if (itemsOf(graph, 'su').length === 0) wordless.push(best);
    addNotice(graph);
    marked.push({ ...best, graph });
  }
  if (wordless.length === marked.length)
    throw new Failure(`${inputs.join(', ')}: there are no words; if a tier holds them, add --tier NAME=word`);
  for (const { path, recording } of wordless) tell(`${path}: warning: ${recording} has no words`);
  writeAll(marked, out, { ...flags, tier: undefined }, inputs.some(isFolder));
}

/** Each recording's hypotheses: one, unless the inputs are an N-best list. */
function hypothesesOf(inputs: readonly string[], flags: DetectFlags): Hypothesis[][] {
  const { posteriors } = flags;
  if (!posteriors) return readSpeech(inputs, flags).map((found) => [{ ...found, posterior: 1 }]);
  if (posteriors.length !== inputs.length)
    throw new Failure(
      `--posteriors: ${counted(posteriors.length, 'number')} for ${counted(inputs.length, 'input')}`,
      EXIT.badUsage,
    );
  const lists = inputs.map((input, at) =>
    readSpeech([input], flags).map((found) => ({ ...found, posterior: posteriors[at] ?? 0 })),
  );
  // A format that names no recording takes the name from its file.
  if (lists.every(({ length }) => length === 1)) return [lists.flat()];
  const all = lists.flat();
  return [...new Set(all.map(({ recording }) => recording))].map((name) =>
    all.filter(({ recording }) => recording === name),
  );
}

/** RTTM and MDTM have no place for the header's note but a comment. */
function addNotice(graph: Graph): void {
  const { header } = graph;
  const extras = { ...header.extras };
  for (const key of ['rttm:comments', 'mdtm:comments']) {
    const comments = extras[key];
    if (!comments?.includes(NOTICE)) extras[key] = comments ? `${comments}\n${NOTICE}` : NOTICE;
  }
  graph.apply({ ...NO_CHANGE, header: [header, { ...header, extras }] });
}

/** In the site beside the built command or, when this runs from source, in public. */
function shippedModel(): string {
  const path = ['../site', '../../public']
    .map((folder) => fileURLToPath(new URL(`${folder}/models/english.tierline-model`, import.meta.url)))
    .find((candidate) => existsSync(candidate));
  if (!path) throw new Failure('The English model is missing. Run npm run build, or give --model.');
  return path;
}

function loadModel(path: string): Model {
  try {
    return readModel(readFileSync(path));
  } catch (error) {
    throw new Failure(`${path}: ${causeOf(error)}`);
  }
}
