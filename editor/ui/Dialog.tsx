import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from './IconButton.tsx';

interface Props {
  readonly title: string;
  readonly className?: string;
  /** A click outside it does not close it. */
  readonly isBusy?: boolean;
  readonly children: ReactNode;
  onClose(): void;
}

const showModal = (dialog: HTMLDialogElement | null): void => dialog?.showModal();

export function Dialog({ title, className = '', isBusy, children, onClose }: Props) {
  return (
    <dialog
      ref={showModal}
      className={`dialog ${className}`}
      aria-label={title}
      closedby={isBusy ? 'closerequest' : 'any'}
      onClose={onClose}
    >
      <header>
        <h2>{title}</h2>
        <IconButton icon={X} label="Close" onClick={onClose} />
      </header>
      {children}
    </dialog>
  );
}
