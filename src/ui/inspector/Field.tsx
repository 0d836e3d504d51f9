import { type ReactNode, useId, useState } from 'react';
import { useDraft } from '../workspace/drafts.ts';

interface FieldProps {
  readonly name: string;
  /** Nothing, where the selected labels differ. */
  readonly value: string | undefined;
  readonly placeholder?: string;
  readonly choices?: readonly string[];
  readonly disabled?: boolean;
  /** What is wrong with a text, if anything is. */
  readonly check?: (text: string) => string | undefined;
  readonly onCommit: (text: string) => void;
}

/** A row of the inspector. Enter or leaving it keeps the text; Esc drops it. */
export function Field({
  name,
  value,
  placeholder,
  choices,
  disabled,
  check,
  onCommit,
}: FieldProps): ReactNode {
  const [draft, setDraft] = useState<string>();
  const list = useId();
  const fault = draft === undefined ? undefined : check?.(draft);
  useDraft(draft !== undefined && draft !== value);
  const keep = (): void => {
    if (fault) return;
    if (draft !== undefined && draft !== value) onCommit(draft);
    setDraft(undefined);
  };
  return (
    <>
      <label>
        <span title={name}>{name}</span>
        <input
          value={draft ?? value ?? ''}
          placeholder={value === undefined ? 'various' : placeholder}
          disabled={disabled}
          list={choices && list}
          spellCheck={false}
          aria-invalid={fault !== undefined}
          onChange={({ target }) => setDraft(target.value)}
          onBlur={keep}
          onKeyDown={({ key, nativeEvent }) => {
            if (nativeEvent.isComposing) return;
            if (key === 'Enter') keep();
            if (key === 'Escape') setDraft(undefined);
          }}
        />
      </label>
      {choices && (
        <datalist id={list}>
          {choices.map((choice) => (
            <option key={choice} value={choice} />
          ))}
        </datalist>
      )}
      {fault && (
        <span className="field-fault" role="alert">
          {fault}
        </span>
      )}
    </>
  );
}
