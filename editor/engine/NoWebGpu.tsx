import { Copy, Download } from 'lucide-react';
import { SOFTWARE_FLAGS } from '../../src/gpu/software-flags.ts';
import { useDocument } from '../document/store.ts';
import { reporting } from '../files/open.ts';
import { save } from '../files/write.ts';
import { IconButton } from '../ui/IconButton.tsx';
import { notify } from '../ui/notices.ts';
import { restart } from './client.ts';
import { headlessCommand, plainName } from './headless.ts';
import { useEngine } from './state.ts';

export default function NoWebGpu() {
  const [name, reason] = [useDocument((state) => state.name), useEngine((state) => state.unavailable)];
  const file = `${plainName(name)}.json`;
  return (
    <section role="alert">
      <h2>The graph cannot run here</h2>
      <p>{reason} You can still edit the graph. To render it with no browser, save it and run:</p>
      <Command label="Copy the command" text={headlessCommand(name)} />
      <div className="engine-actions">
        <button type="button" className="button primary" onClick={() => reporting(save(plainName(name)))}>
          <Download size={13} aria-hidden /> Save {file}
        </button>
        <button type="button" className="button" onClick={() => void restart()}>
          Try again
        </button>
      </div>
      <p>
        In a checkout, <code>npm start -s --</code> stands for <code>sluice</code>. With no GPU, <code>npm start</code>{' '}
        offers to open a Chrome that runs WebGPU on the CPU.
      </p>
      <details>
        <summary>The flags for starting Chrome yourself</summary>
        <p>They lower its defences, so give it a profile of its own, and use that only for Sluice.</p>
        <Command label="Copy the flags" text={['--user-data-dir=sluice-profile', ...SOFTWARE_FLAGS].join(' ')} />
      </details>
    </section>
  );
}

function Command({ label, text }: { label: string; text: string }) {
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      notify('Copied.');
    } catch {
      notify('The browser did not allow copying. Select the text, and copy it by hand.', { tone: 'error' });
    }
  };
  return (
    <div className="engine-command">
      <code>{text}</code>
      <IconButton icon={Copy} label={label} onClick={copy} />
    </div>
  );
}
