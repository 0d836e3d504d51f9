import { type ReactNode, useEffect, useState } from 'react';
import type { Answer, Preview, Question } from '../../corpus/preview.ts';
import { baseName } from '../../formats/names.ts';
import { formats } from '../../formats/registry.ts';
import { Dialog } from '../kit/Dialog.tsx';
import { messageOf, notify } from '../kit/notices.ts';
import { counted } from '../workspace/counted.ts';
import { ColumnChoices } from './ColumnChoices.tsx';
import './read-as.css';

export interface Reply {
  /** Absent where the file is to be left out. */
  readonly answer?: Answer;
  /** It holds for the other files that raise the same question. */
  readonly forOthers: boolean;
}

interface ReadAsProps {
  readonly name: string;
  readonly question: Question;
  readonly hasOthers: boolean;
  readonly preview: (answer: Answer) => Promise<Preview>;
  readonly onReply: (reply: Reply) => void;
}

const PROMPTS: Record<Question, string> = {
  format: 'The content is not in a known annotation format. Choose the one to read it as.',
  encoding: 'The text is not Unicode. Choose the encoding in which it looks right.',
  columns: 'Say which columns hold the labels and their times.',
};

const ENCODINGS = Object.entries({
  'windows-1252': 'Western European',
  macintosh: 'Western European, old Mac',
  'windows-1250': 'Central European',
  'iso-8859-2': 'Central European',
  'windows-1257': 'Baltic',
  'windows-1254': 'Turkish',
  'windows-1251': 'Cyrillic',
  'koi8-r': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1255': 'Hebrew',
  'windows-1256': 'Arabic',
  'windows-874': 'Thai',
  'windows-1258': 'Vietnamese',
  gb18030: 'Simplified Chinese, GB2312',
  big5: 'Traditional Chinese',
  shift_jis: 'Japanese',
  'euc-jp': 'Japanese',
  'euc-kr': 'Korean',
});

export function ReadAsDialog({ name, question, hasOthers, preview, onReply }: ReadAsProps): ReactNode {
  const [answer, setAnswer] = useState<Answer>({});
  const [shown, setShown] = useState<Preview & { readonly of: Answer }>();
  const [forOthers, setForOthers] = useState(false);
  useEffect(() => {
    let current = true;
    preview(answer).then(
      (result) => current && setShown({ ...result, of: answer }),
      (error: unknown) => notify(messageOf(error), 'error'),
    );
    return () => void (current = false);
  }, [answer, preview]);

  const encoding = answer.encoding ?? shown?.encoding;
  const ready = shown?.of === answer && shown.count > 0;
  const footer = (
    <>
      {hasOthers && (
        <label className="read-as-others">
          <input
            type="checkbox"
            checked={forOthers}
            onChange={(event) => setForOthers(event.target.checked)}
          />
          The same for other such files
        </label>
      )}
      <button type="button" className="button" onClick={() => onReply({ forOthers })}>
        Leave it out
      </button>
      <button
        type="button"
        className="button primary"
        disabled={!ready}
        onClick={() => onReply({ answer: { ...answer, encoding }, forOthers })}
      >
        Open
      </button>
    </>
  );
  return (
    <Dialog title={`How should ${baseName(name)} be read?`} width={680} footer={footer}>
      <div className="read-as">
        <p>{PROMPTS[question]}</p>
        <div className="fields">
          <label>
            <span>Format</span>
            <select
              aria-label="Format"
              value={answer.format ?? shown?.format ?? ''}
              onChange={(event) => setAnswer({ ...answer, format: event.target.value })}
            >
              <option value="" disabled>
                Choose…
              </option>
              {formats
                .toSorted((a, b) => a.title.localeCompare(b.title))
                .map(({ id, title }) => (
                  <option key={id} value={id}>
                    {title}
                  </option>
                ))}
            </select>
          </label>
          {encoding && (
            <label>
              <span>Encoding</span>
              <select
                aria-label="Encoding"
                value={encoding}
                onChange={(event) => setAnswer({ ...answer, encoding: event.target.value })}
              >
                {ENCODINGS.map(([label, title]) => (
                  <option key={label} value={label}>
                    {title} ({label})
                  </option>
                ))}
              </select>
            </label>
          )}
        </div>
        {shown?.table && question !== 'encoding' ? (
          <ColumnChoices
            table={shown.table}
            mapping={answer.columns ?? {}}
            onChange={(columns) => setAnswer({ ...answer, columns })}
          />
        ) : (
          <pre role="group" aria-label="Text" tabIndex={0}>
            {(question === 'encoding' ? shown?.accented : shown?.lines)?.join('\n')}
          </pre>
        )}
        {shown?.format && <Result preview={shown} />}
      </div>
    </Dialog>
  );
}

function Result({ preview: { count, labels, problems } }: { readonly preview: Preview }): ReactNode {
  return (
    <section aria-label="Result">
      {problems.map(({ line, cause }, at) => (
        <p key={at} className="callout warning">
          {line === undefined ? cause : `Line ${line}: ${cause}`}
        </p>
      ))}
      {count > 0 && (
        <>
          <h3 className="panel-title">{counted(count, 'label')}</h3>
          <div className="read-as-table">
            <table>
              <thead>
                <tr>
                  {['Tier', 'Start (s)', 'End (s)', 'Label'].map((title) => (
                    <th key={title}>{title}</th>
                  ))}
                </tr>
              </thead>
              <tbody>
                {labels.map(({ tier, start, end, label }, at) => (
                  <tr key={at}>
                    {[tier, start ?? '–', end ?? '–', label].map((cell, column) => (
                      <td key={column}>{cell}</td>
                    ))}
                  </tr>
                ))}
              </tbody>
            </table>
          </div>
        </>
      )}
    </section>
  );
}
