import './ui/theme.css';
import { createRoot } from 'react-dom/client';
import { useDocument } from './document/store.ts';
import { startEngine } from './engine/client.ts';
import { useEngine } from './engine/state.ts';
import { openFirstGraph } from './files/start.ts';
import { startAdvice } from './lab/start-advice.ts';
import { loadPlugins } from './library/plugins.ts';
import { loadLibraryOnFirstUse } from './library/whole-library.ts';
import { App } from './shell/App.tsx';
import { releaseListOnLeaving } from './ui/commands.ts';
import { notify } from './ui/notices.ts';

// For the browser's console and the tests. It is no public interface.
Object.assign(window, { sluice: { document: useDocument, engine: useEngine } });

createRoot(document.getElementById('app') as HTMLElement).render(<App />);
addEventListener('pointerover', releaseListOnLeaving);
loadLibraryOnFirstUse();
for (const event of ['pointermove', 'pointerdown', 'keydown'])
  addEventListener(event, startAdvice, { once: true, capture: true });
startEngine();
useEngine.subscribe(({ fault, halt }, before) => {
  const hasJustFailed = fault !== before.fault && fault?.node && fault.frame !== undefined && !halt;
  // If the debugger cannot be fetched, the failure stands as it was reported.
  if (hasJustFailed)
    import('./lab/debugger/control.ts').then(
      ({ investigate }) => investigate(fault),
      () => {},
    );
});
void loadPlugins().then((faults) => {
  for (const fault of faults) notify(fault, { tone: 'error' });
  return openFirstGraph();
});
