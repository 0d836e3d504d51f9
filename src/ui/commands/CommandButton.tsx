import type { LucideIcon } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { findCommand, hintOf, isEnabled, plainTitle, runCommand, useCommandFact } from './registry.ts';

interface CommandButtonProps {
  readonly id: string;
  readonly icon?: LucideIcon | ReactElement;
  /** Text on the button. Without it, the button shows its icon alone, or else the command's title. */
  readonly label?: string;
  readonly className?: string;
}

export function CommandButton({ id, icon, label, className = '' }: CommandButtonProps): ReactNode {
  const hint = useCommandFact(() => hintOf(id));
  const command = findCommand(id);
  const enabled = useCommandFact(() => command && isEnabled(command));
  const checked = useCommandFact(() => command?.checked?.());
  if (!command) return null;
  const text = label ?? (icon ? undefined : command.title);
  return (
    <button
      type="button"
      className={`button ${text === undefined ? 'icon' : ''} ${className}`}
      title={hint}
      aria-label={text === undefined ? plainTitle(command) : undefined}
      aria-pressed={checked}
      disabled={!enabled}
      // A click leaves the focus where the work is, so that Space does not press the button again.
      onMouseDown={(event) => event.preventDefault()}
      onClick={() => runCommand(id)}
    >
      {icon && <Picture icon={icon} />}
      {text}
    </button>
  );
}

function Picture({ icon: Icon }: { readonly icon: LucideIcon | ReactElement }): ReactNode {
  return 'props' in Icon ? Icon : <Icon size={16} aria-hidden />;
}
