import { Damage, quote } from '../diagnostics.ts';
import type { Diagnostic, InputFile } from '../format.ts';
import { baseName, stemOf } from '../names.ts';
import { folderPart, resolvePath } from '../neighbours.ts';
import { Source } from '../source.ts';
import { unpack } from '../text/gunzip.ts';
import { checkDescription } from './description.ts';
import { idFaults, type IdValues, joinId, outputFormatOf, splitId } from './exp-id.ts';
import { checkOutput } from './output-check.ts';
import { untar } from './tar.ts';

export interface Checked {
  readonly experiments: number;
  readonly outputs: number;
  readonly diagnostics: readonly Diagnostic[];
}

export const isSubmissionName = (name: string): boolean => /\.(tgz|tar\.gz|tar)$/i.test(name);

/** Checks an RT-03 submission. With the index's `inputs`, each experiment must have a file for each and no more. */
export function checkSubmission(archive: InputFile, inputs?: readonly string[]): Checked {
  const checker = new Checker(archive.name, inputs);
  checker.guarded('', () => checker.check(archive.bytes));
  const { experiments, outputs, diagnostics } = checker;
  return { experiments, outputs, diagnostics };
}

class Checker {
  readonly diagnostics: Diagnostic[] = [];
  experiments = 0;
  outputs = 0;
  private readonly archive: string;
  private readonly inputs: ReadonlySet<string> | undefined;
  private files = new Map<string, Uint8Array>();
  /** For each site's test condition, the system that is marked as primary. */
  private readonly primaries = new Map<string, string | undefined>();

  constructor(archive: string, inputs?: readonly string[]) {
    this.archive = archive;
    this.inputs = inputs && new Set(inputs);
  }

  guarded(path: string, work: () => void): void {
    try {
      work();
    } catch (error) {
      if (!(error instanceof Damage)) throw error;
      this.error(path, error.message, error.line);
    }
  }

  check(bytes: Uint8Array): void {
    this.files = new Map(untar(unpack(bytes)).map((file) => [file.name, file.bytes]));
    if (bytes[0] !== 0x1f) this.error('', 'it is not compressed with gzip');
    const site = /^([^_]+)_[1-9]\d*\.tgz$/.exec(baseName(this.archive))?.[1];
    if (site === undefined) this.error('', 'its name must be SITE_NUMBER.tgz, such as bbn_1.tgz');

    const experiments = new Map<string, string[]>();
    for (const path of this.files.keys()) {
      const [, described, folder, output] = /^output\/(?:([^/]+)\.txt|([^/]+)\/([^/]*))$/.exec(path) ?? [];
      const id = described ?? folder;
      if (id !== undefined) {
        const outputs = experiments.get(id) ?? [];
        experiments.set(id, outputs);
        if (output) outputs.push(path);
      } else if (path !== 'output/')
        this.error(path, 'only output/EXP-ID.txt and output/EXP-ID/FILE belong here');
    }
    if (experiments.size === 0) this.error('', 'it holds no experiment under output/');
    this.experiments = experiments.size;
    for (const [name, outputs] of experiments) {
      const id = splitId(name);
      const faults = id
        ? [...idFaults(id).values()]
        : ['an EXP-ID has nine fields: SITE_YEAR_TASK_DATA_LANG_TYPE_COND_SYSID_RUN'];
      if (id && site !== undefined && id.site !== site)
        faults.push(`the site is not ${quote(site)}, as in the archive's name`);
      for (const fault of faults) this.error(`output/${name}`, fault);
      if (id) this.checkExperiment(id, outputs);
    }
  }

  private checkExperiment(id: IdValues, outputs: readonly string[]): void {
    const folder = `output/${joinId(id)}`;
    const description = `${folder}.txt`;
    if (!this.files.has(description)) this.error(description, 'the system description is missing');
    else
      this.guarded(description, () => {
        if (!checkDescription(this.sourceAt(description), id)) return;
        const condition = joinId({ ...id, system: '', run: '' });
        const other = this.primaries.get(condition) ?? id.system;
        if (other !== id.system) this.error(description, `the system ${other} is marked as primary too`);
        this.primaries.set(condition, other);
      });

    const extension = `.${outputFormatOf(id)}`;
    const isAncillary = id.task === 'data';
    const stems = new Set<string>();
    for (const path of outputs) {
      // An MDTM's token input may lie beside it.
      if (path.endsWith('.ctm') || path.endsWith('.mdtm')) this.guarded(path, () => this.checkFile(path, id));
      else if (!isAncillary) this.error(path, `an output file's name must end in ${extension}`);
      if (!path.endsWith(extension) || isAncillary) continue;
      stems.add(stemOf(path));
      if (this.inputs?.has(stemOf(path)) === false) this.error(path, 'the index has no such input');
    }
    if (isAncillary) return;
    if (stems.size === 0 && !this.inputs) this.error(folder, `it holds no ${extension} file`);
    for (const input of this.inputs ?? [])
      if (!stems.has(input))
        this.error(`${folder}/${input}${extension}`, 'it is missing, but the index lists its input');
  }

  private checkFile(path: string, id: IdValues): void {
    this.outputs++;
    const source = this.sourceAt(path);
    for (const input of checkOutput(source, id))
      if (!this.files.has(resolvePath(folderPart(path), input)))
        source.warn(`the input ${quote(input)} is not in the archive`, 2);
  }

  private sourceAt(path: string): Source {
    const bytes = this.files.get(path) ?? new Uint8Array();
    if (bytes[0] === 0x1f && bytes[1] === 0x8b) throw new Damage('it must be plain text, but is compressed');
    return new Source({ name: `${this.archive}/${path}`, bytes }, {}, this.diagnostics);
  }

  private error(path: string, cause: string, line?: number): void {
    const file = path ? `${this.archive}/${path}` : this.archive;
    this.diagnostics.push({ severity: 'error', file, ...(line === undefined ? {} : { line }), cause });
  }
}
