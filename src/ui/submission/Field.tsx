import { type ChangeEvent, type ReactNode, useId } from 'react';

export interface FormField {
  readonly key: string;
  readonly title: string;
  readonly choices?: readonly string[];
  readonly hint?: string;
  readonly long?: boolean;
}

interface FieldProps {
  readonly field: FormField;
  readonly value: string;
  readonly fault: string | undefined;
  readonly onChange: (value: string) => void;
}

export function Field({
  field: { title, choices, hint, long },
  value,
  fault,
  onChange,
}: FieldProps): ReactNode {
  const id = useId();
  const control = {
    id,
    value,
    'aria-invalid': fault !== undefined,
    'aria-describedby': `${id}-fault`,
    onChange: ({ target }: ChangeEvent<HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement>) =>
      onChange(target.value),
  };
  return (
    <div className={long ? 'long' : undefined}>
      <label htmlFor={id}>{title}</label>
      {choices ? (
        <select {...control}>
          {choices.map((choice) => (
            <option key={choice}>{choice}</option>
          ))}
        </select>
      ) : long ? (
        <textarea rows={4} {...control} />
      ) : (
        <input placeholder={hint} {...control} />
      )}
      <small id={`${id}-fault`} className={value ? 'wrong' : undefined}>
        {fault && (value ? fault : 'Required')}
      </small>
    </div>
  );
}
