import type { LucideIcon } from 'lucide-react';
import type { ButtonHTMLAttributes } from 'react';

interface Props extends ButtonHTMLAttributes<HTMLButtonElement> {
  readonly icon: LucideIcon;
  readonly label: string;
  readonly keys?: string;
  /** Given, the button is a toggle. */
  readonly pressed?: boolean;
}

export function IconButton({ icon: Icon, label, keys, pressed, className = '', ...rest }: Props) {
  const title = keys ? `${label} (${keys})` : label;
  return (
    <button
      type="button"
      className={`icon-button ${className}`}
      aria-label={label}
      aria-pressed={pressed}
      title={title}
      {...rest}
    >
      <Icon size={15} strokeWidth={1.75} />
    </button>
  );
}
