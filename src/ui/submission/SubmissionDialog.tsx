import { type ReactNode, useCallback, useMemo, useState } from 'react';
import { describe } from '../../formats/diagnostics.ts';
import { findFormat } from '../../formats/registry.ts';
import { isRequired, SECTIONS } from '../../formats/rt03/description.ts';
import { ID_FIELDS, idFaults, type IdValues, joinId, outputFormatOf } from '../../formats/rt03/exp-id.ts';
import type { Packed } from '../../formats/rt03/submission.ts';
import type { TierUse } from '../../graph/roles.ts';
import { inFormatsWorker } from '../../workers/formats-client.ts';
import { TierUses } from '../export/TierUses.tsx';
import { useItems, useOutcome } from '../export/use-export.ts';
import { Dialog } from '../kit/Dialog.tsx';
import { closeDialog } from '../kit/dialogs.ts';
import { counted } from '../workspace/counted.ts';
import { download } from '../workspace/downloads.ts';
import { CancelButton } from '../workspace/RecordingDialogs.tsx';
import { type FormField, Field } from './Field.tsx';
import '../export/export.css';
import './submission.css';

const TYPING_PAUSE_MS = 250;
const SHOWN = 20;
const FIELDS: readonly FormField[] = [
  ...ID_FIELDS,
  { key: 'primary', title: 'Primary', choices: ['yes', 'no'] },
  { key: 'number', title: 'Submission no.' },
  { key: 'inputs', title: 'Inputs used', hint: 'none, or *.ctm' },
  ...SECTIONS.map((section) => ({ ...section, long: true })),
];

/** Outlives the dialog, so that a stray click beside it loses no text. */
let draft: IdValues = {
  ...Object.fromEntries(FIELDS.map(({ key, choices }) => [key, choices?.[0] ?? ''])),
  run: '1',
  number: '1',
};
const keepDraft = (values: IdValues): IdValues => (draft = values);

function faultsOf(values: IdValues): Map<string, string> {
  const faults = idFaults(values);
  if (!/^[1-9]\d*$/.test(values.number ?? '')) faults.set('number', 'It must be a whole number from 1');
  for (const { key } of SECTIONS)
    if (isRequired(key, values) && !values[key]?.trim()) faults.set(key, 'Required');
  return faults;
}

export function SubmissionDialog(): ReactNode {
  const [values, setValues] = useState(draft);
  const [index, setIndex] = useState<File>();
  const [uses, setUses] = useState<ReadonlyMap<string, TierUse>>(new Map());
  const faults = useMemo(() => faultsOf(values), [values]);
  const gathered = useItems(true, false);
  const items = gathered.value?.items;
  const pack = useCallback(async () => {
    const { description, training, time, references, primary, number = '', inputs = '' } = values;
    const submission = {
      id: values,
      number,
      inputsUsed: inputs,
      tiers: Object.fromEntries(uses),
      description: { primary: primary === 'yes', description, training, time, references },
    };
    return index && inFormatsWorker((worker) => worker.submit(submission, index, items ?? []));
  }, [values, index, items, uses]);
  const isComplete = faults.size === 0 && index !== undefined;
  const outcome = useOutcome(isComplete && items ? pack : undefined, TYPING_PAUSE_MS);
  const packed = isComplete ? outcome.value : undefined;
  const error = gathered.error ?? (isComplete ? outcome.error : undefined);
  const isValid = outcome.fresh && packed?.diagnostics.every(({ severity }) => severity !== 'error');

  const save = (): void => {
    if (packed) download({ blob: new Blob([new Uint8Array(packed.bytes)]), fileName: packed.name });
    closeDialog();
  };
  const footer = (
    <>
      <span className="export-name soft">{packed?.name}</span>
      <CancelButton />
      <button type="button" className="button primary" disabled={!isValid} onClick={save}>
        Download
      </button>
    </>
  );
  return (
    <Dialog title="RT-03 submission" width={1060} footer={footer}>
      <div className="submission">
        <div className="submission-fields">
          {FIELDS.map((field) => (
            <Field
              key={field.key}
              field={field}
              value={values[field.key] ?? ''}
              fault={faults.get(field.key)}
              onChange={(value) => setValues(keepDraft({ ...values, [field.key]: value }))}
            />
          ))}
        </div>
        <div className="export-result">
          <label>
            Index (UEM) <input type="file" onChange={({ target }) => setIndex(target.files?.[0])} />
          </label>
          <TierUses
            tiers={gathered.value?.tiers ?? []}
            roles={findFormat(outputFormatOf(values))?.roles ?? []}
            chosen={uses}
            onChoose={(level, use) => setUses(new Map(uses).set(level, use))}
          />
          <h3 className="panel-title">EXP-ID</h3>
          <output aria-label="EXP-ID">{joinId(values)}</output>
          {error && (
            <p className="callout error" role="alert">
              {error}
            </p>
          )}
          {packed && <Contents packed={packed} />}
          {!isComplete && (
            <p className="soft">
              Fill in the form and choose the index. Each input that it lists gets one file.
            </p>
          )}
        </div>
      </div>
    </Dialog>
  );
}

function Contents({ packed: { paths, diagnostics, losses } }: { readonly packed: Packed }): ReactNode {
  const told = (severity: string): string[] =>
    diagnostics
      .filter((diagnostic) => diagnostic.severity === severity)
      .map((diagnostic) => describe({ ...diagnostic, file: diagnostic.file.replace(/.*\//, '') }));
  const lists = [
    ['error', 'Faults', told('error')],
    ['warning', 'Warnings', [...told('warning'), ...losses.map(({ what }) => what)]],
  ] as const;
  return (
    <>
      <pre role="region" aria-label="Contents" tabIndex={0}>
        {paths.join('\n')}
      </pre>
      {lists.map(
        ([kind, title, lines]) =>
          lines.length > 0 && (
            <section key={kind} className={`callout ${kind}`} aria-label={title} tabIndex={0}>
              <strong>{counted(lines.length, kind)}</strong>
              <ul>
                {lines.slice(0, SHOWN).map((line, at) => (
                  <li key={at}>{line}</li>
                ))}
              </ul>
            </section>
          ),
      )}
    </>
  );
}
