import { Redo2, Undo2 } from 'lucide-react';
import { redo, undo, useDocument } from '../document/store.ts';
import { EngineStatus } from '../engine/EngineStatus.tsx';
import { useEngine } from '../engine/state.ts';
import { FileMenu } from '../files/FileMenu.tsx';
import { reporting } from '../files/open.ts';
import { type Command, useShortcuts } from '../ui/commands.ts';
import { IconButton } from '../ui/IconButton.tsx';
import logo from '../ui/logo.svg';
import { Menu } from '../ui/Menu.tsx';
import { useEditCommands } from './edit-commands.ts';
import { PANEL_IDS, PANELS, resetPanels, showPanel } from './panels.ts';

const HISTORY: readonly Command[] = [
  { label: 'Undo', keys: ['Ctrl+Z'], run: undo, enabled: () => useDocument.getState().past.length > 0 },
  {
    label: 'Redo',
    keys: ['Ctrl+Shift+Z', 'Ctrl+Y'],
    run: redo,
    enabled: () => useDocument.getState().future.length > 0,
  },
];

const showing = (inLab?: boolean): Command[] =>
  PANEL_IDS.filter((id) => PANELS[id].inLab === inLab).map((id) => ({
    label: PANELS[id].title,
    run: () => showPanel(id),
  }));
const FORK: readonly Command[] = [
  {
    label: 'Fork the run',
    keys: ['Ctrl+Shift+F'],
    run: () => void reporting(import('../lab/fork/actions.ts').then(({ fork }) => fork())),
    enabled: () => useEngine.getState().running,
  },
];
const LAB = [FORK, showing(true)];
const WINDOW = [showing(), [{ label: 'Reset the layout', run: resetPanels }]];

export function TopBar() {
  const name = useDocument((state) => state.name);
  const isSaved = useDocument((state) => state.graph === state.saved);
  const [undone, redone] = [
    useDocument((state) => state.past.at(-1)?.label),
    useDocument((state) => state.future.at(-1)?.label),
  ];
  const editing = useEditCommands((state) => state.sections);
  const isForked = useEngine((state) => state.fork !== undefined);
  useShortcuts(HISTORY);
  useShortcuts(FORK);
  return (
    <header className="top-bar">
      <title>{`${name} – Sluice`}</title>
      <img src={logo} alt="Sluice" width={20} height={20} />
      <FileMenu />
      <Menu title="Edit" sections={[HISTORY, ...editing]} />
      <Menu title="Lab" sections={LAB} />
      <Menu title="Window" sections={WINDOW} />
      <IconButton icon={Undo2} label="Undo" title={`Undo ${undone ?? ''}`} disabled={!undone} onClick={undo} />
      <IconButton icon={Redo2} label="Redo" title={`Redo ${redone ?? ''}`} disabled={!redone} onClick={redo} />
      <h1>
        {name}
        {!isSaved && <span className="muted"> – edited</span>}
        {isForked && (
          <button type="button" className="branch-chip" onClick={() => showPanel('fork')}>
            Editing branch B
          </button>
        )}
      </h1>
      <EngineStatus />
    </header>
  );
}
