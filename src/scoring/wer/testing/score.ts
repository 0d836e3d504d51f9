import type { InputFile } from '../../../formats/format.ts';
import { readFile } from '../../../formats/read.ts';
import type { Graph } from '../../../graph/graph.ts';
import { addCounts, type Figures, type RecordingScore } from '../../scorer.ts';
import { DEFAULTS, type WerSettings } from '../../settings.ts';
import { wer } from '../wer.ts';

/** Untimed text is one recording, whatever its file is called. */
export function graphsOf(file: InputFile): Map<string, Graph> {
  const format = file.name.endsWith('.text') ? { format: 'text' } : {};
  const { graphs, diagnostics } = readFile(file, format);
  const error = diagnostics.find(({ severity }) => severity === 'error');
  if (error) throw new Error(`${file.name}: ${error.cause}`);
  return new Map(
    graphs.map(({ recording, graph }) => [/\.(stm|ctm|rttm)$/.test(file.name) ? recording : 'f', graph]),
  );
}

export function scoreFiles(
  referenceFile: InputFile,
  systemFile: InputFile,
  changed: Partial<WerSettings> = {},
): { figures: Figures; scores: RecordingScore[] } {
  const settings = { ...DEFAULTS.wer, ...changed };
  const [references, systems] = [graphsOf(referenceFile), graphsOf(systemFile)];
  const scores = [...new Set([...references.keys(), ...systems.keys()])].map((recording) =>
    wer.score(
      { recording, reference: references.get(recording), system: systems.get(recording) },
      settings,
      true,
    ),
  );
  return { figures: wer.figures(addCounts(scores.map(({ counts }) => counts)), settings), scores };
}
