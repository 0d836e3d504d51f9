import { gzipSync } from 'fflate';
import { Damage, describe } from '../diagnostics.ts';
import type { Diagnostic, InputFile, Loss, NamedGraph, WriteOptions } from '../format.ts';
import { sumLosses } from '../losses.ts';
import { readFile } from '../read.ts';
import { writeFile } from '../write.ts';
import { checkSubmission } from './check.ts';
import { type Description, printDescription } from './description.ts';
import { type IdValues, joinId, outputFormatOf } from './exp-id.ts';
import { tar } from './tar.ts';

export interface Submission {
  readonly id: IdValues;
  /** Counts the site's submissions, from 1. */
  readonly number: string;
  readonly description: Description;
  /** For the INPUTS line, where `*` stands for each input's name. */
  readonly inputsUsed: string;
  readonly tiers?: WriteOptions['tiers'];
}

export interface Packed extends InputFile {
  readonly paths: readonly string[];
  readonly losses: readonly Loss[];
  /** What `checkSubmission` finds in it. */
  readonly diagnostics: readonly Diagnostic[];
}

/** The names of the inputs that a UEM index lists, without folder and extension. Throws `Damage` for a bad index. */
export function inputsOfIndex(index: InputFile): string[] {
  const { graphs, diagnostics } = readFile(index, { format: 'uem' });
  const fault = diagnostics.find(({ severity }) => severity === 'error');
  if (fault) throw new Damage(describe(fault));
  if (graphs.length === 0) throw new Damage(`${index.name}: it lists no inputs`);
  return [...new Set(graphs.map(({ recording }) => recording.replace(/^.*[/\\]|\.(sph|wav|flac)$/gi, '')))];
}

/** Writes the `.tgz`, with a file for each graph. Each is named as its input is in the index. */
export function packSubmission(
  submission: Submission,
  graphs: readonly NamedGraph[],
  modified = new Date(),
): Packed {
  const { id, number, description, inputsUsed, tiers } = submission;
  const [folder, format] = [`./output/${joinId(id)}`, outputFormatOf(id)];
  const file = (name: string, text = ''): InputFile => ({ name, bytes: new TextEncoder().encode(text) });
  const outputs = graphs.map((named) => {
    // A blank keeps the writer from repeating the INPUTS of the file that the graph came from.
    const inputs = inputsUsed.split('*').join(named.recording) || ' ';
    const settings = { 'exp-id': joinId(id), inputs, columns: '8' };
    const { bytes, losses } = writeFile(format, [named], { tiers, settings });
    const text = new TextDecoder()
      .decode(bytes)
      .replace(
        /^([^;\s]\S*) ([AB]) /gim,
        (_, source: string, side: string) => `${source} ${/a/i.test(side) ? 1 : 2} `,
      );
    return { ...file(`${folder}/${named.recording}.${format}`, text), losses };
  });
  const files = [
    file('./output/'),
    file(`${folder}.txt`, printDescription(id, description)),
    file(`${folder}/`),
    ...outputs,
  ];
  const archive = {
    name: `${id.site}_${number}.tgz`,
    bytes: gzipSync(tar(files, modified), { mtime: modified }),
  };
  return {
    ...archive,
    paths: files.map(({ name }) => name.slice(2)).filter((name) => !name.endsWith('/')),
    losses: sumLosses(outputs.flatMap(({ losses }) => losses)),
    diagnostics: checkSubmission(archive).diagnostics,
  };
}
