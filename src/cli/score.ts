import { findFormat } from '../formats/registry.ts';
import { toCsv } from '../formats/text/table.ts';
import { concatenate } from '../graph/concatenate.ts';
import { Graph } from '../graph/graph.ts';
import { matchRecordings, type Named } from '../scoring/matching.ts';
import { jsonReport, reportRows } from '../scoring/report/data.ts';
import { htmlReport } from '../scoring/report/html.ts';
import { gatherResults } from '../scoring/report/results.ts';
import { textReport } from '../scoring/report/text.ts';
import { scoringFor } from '../scoring/scorers.ts';
import type { SystemScores } from '../scoring/summary.ts';
import { causeOf, Failure, tell } from './failure.ts';
import { counted, type InputFlags, isFolder, readInputs, report } from './inputs.ts';
import { writeOutput } from './output.ts';
import { jobOf, type ScoreFlags } from './score-job.ts';

interface Side {
  readonly recordings: Named[];
  /** Its one recording is named after its file, and so may stand for any. */
  readonly anonymous: boolean;
}

/** Up to this many labels, the alignment is kept, which gives an interval even for one recording. */
const SMALL_REFERENCE = 5000;

export function score(flags: ScoreFlags): void {
  const scoring = scoringFor({ ...jobOf(flags), mergeChannels: flags.mergeChannels });
  const reference = readSide(flags.ref, flags);
  const regions =
    flags.uem === undefined
      ? undefined
      : readSide(flags.uem, { encoding: flags.encoding, from: 'uem' }).recordings;
  const small =
    flags.task === 'wer' &&
    reference.recordings.reduce((sum, { graph }) => sum + graph.arcCount, 0) < SMALL_REFERENCE;
  const detail =
    flags.html !== undefined ||
    flags.hyp.length > 1 ||
    (small && reference.recordings.length < 5 && !flags.json && !flags.csv);
  const systems = flags.hyp.map((name): SystemScores => {
    const system = readSide(name, flags);
    const [ours, theirs] = namedAlike(reference, system);
    const options = {
      regions,
      loose: flags.matchIds,
      mergeChannels: scoring.job.mergeChannels,
      ignoreCase: flags.task === 'wer',
    };
    const { pairs, warnings } = matchRecordings(ours, theirs, options);
    if (!flags.matchIds && warnings.some((warning) => /which differs from|by another name/.test(warning)))
      warnings.push('Add --match-ids to pair them.');
    if (flags.json || flags.csv) for (const warning of warnings) tell(`${name}: warning: ${warning}`);
    try {
      return { name, warnings, recordings: pairs.map((pair) => scoring.score(pair, detail)) };
    } catch (error) {
      throw new Failure(causeOf(error));
    }
  });
  const results = gatherResults(scoring, flags.ref, flags.uem, systems);
  if (flags.html !== undefined) writeOutput(flags.html, htmlReport(results));
  writeOutput(
    '-',
    flags.json ? jsonReport(results) : flags.csv ? toCsv(reportRows(results)) : textReport(results, flags.by),
  );
}

/** Two files of one recording each are of the same recording, unless both say otherwise. */
function namedAlike(reference: Side, system: Side): [Named[], Named[]] {
  const [[ours, ...moreOurs], [theirs, ...moreTheirs]] = [reference.recordings, system.recordings];
  const single = moreOurs.length + moreTheirs.length === 0 && (reference.anonymous || system.anonymous);
  if (!ours && system.recordings.length > 0)
    return [system.recordings.map(({ recording }) => ({ recording, graph: new Graph() })), system.recordings];
  if (!ours || !theirs || !single) return [reference.recordings, system.recordings];
  const { recording } = reference.anonymous && !system.anonymous ? theirs : ours;
  return [[{ ...ours, recording }], [{ ...theirs, recording }]];
}

/** Reads a file or a folder whole, or not at all: a score without a damaged line would be a wrong score. */
function readSide(path: string, flags: InputFlags): Side {
  const found = new Map<string, { graph: Graph; path: string; format: string | undefined }>();
  let errors = 0;
  let anonymous = !isFolder(path);
  for (const { graphs, diagnostics, format, path: file } of readInputs([path], flags)) {
    if (format === 'uem' && flags.from !== 'uem' && file !== path) continue;
    // A system may rightly have found nothing.
    if (graphs.length === 0 && diagnostics.every(({ cause }) => cause === 'the file is empty')) continue;
    errors += report(diagnostics);
    anonymous &&= !findFormat(format ?? '')?.manyRecordings || graphs.every(({ graph }) => isUntimed(graph));
    for (const { recording, graph } of graphs) {
      const earlier = found.get(recording);
      if (earlier && earlier.format !== format)
        throw new Failure(
          `${file}: ${earlier.path} holds ${recording} too, in another format; give a folder of one kind, or --from`,
        );
      found.set(recording, {
        graph: earlier ? concatenate(earlier.graph, graph) : graph,
        path: file,
        format,
      });
    }
  }
  if (errors > 0) throw new Failure(`Nothing was scored: ${path} has ${counted(errors, 'error')}.`);
  return { recordings: [...found].map(([recording, { graph }]) => ({ recording, graph })), anonymous };
}

/** Transcripts with no times have ids for utterances, and none for a recording. */
function isUntimed(graph: Graph): boolean {
  return graph.nodes().every(({ time }) => time === null);
}
