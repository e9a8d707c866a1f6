import './files.css';
import { lazy, Suspense } from 'react';
import { EMPTY_GRAPH } from '../document/store.ts';
import { type Command, useShortcuts } from '../ui/commands.ts';
import { Menu } from '../ui/Menu.tsx';
import { DropTarget } from './DropTarget.tsx';
import { showDialog, useFileDialog } from './dialogs.ts';
import { openDocument, reporting } from './open.ts';
import { MESH_TYPES, pickFiles } from './pick.ts';
// Not on demand: saving must still work once the server has stopped.
import { copyLink, exportLiteGraph, save } from './write.ts';

const DIALOGS = {
  presets: lazy(() => import('../gallery/Gallery.tsx')),
  recover: lazy(() => import('./Recover.tsx')),
  saveAs: lazy(() => import('./SaveAs.tsx')),
  exportFrames: lazy(() => import('../export/ExportFrames.tsx')),
  recordVideo: lazy(() => import('../export/RecordVideo.tsx')),
};

function open(files: File[]): void {
  if (files.length === 0) return;
  showDialog(undefined);
  void reporting(import('./read.ts').then(({ openFiles }) => openFiles(files)));
}

const picking = (accept: string) => async (): Promise<void> => open(await pickFiles(accept));
const experimenting = (action: 'saveExperiment' | 'copyExperimentLink') => (): Promise<void> =>
  reporting(import('../lab/experiments.ts').then((actions) => actions[action]()));

// Browsers keep Ctrl+N for themselves.
const SECTIONS: readonly (readonly Command[])[] = [
  [
    { label: 'New', keys: ['Alt+N'], run: () => void openDocument(EMPTY_GRAPH, 'untitled', { address: '?new' }) },
    { label: 'Presets…', keys: ['Ctrl+P'], whileTyping: true, run: () => showDialog('presets') },
    { label: 'Open…', keys: ['Ctrl+O'], whileTyping: true, run: picking(`.json,${MESH_TYPES}`) },
    { label: 'Recover…', run: () => showDialog('recover') },
  ],
  [
    { label: 'Save', keys: ['Ctrl+S'], whileTyping: true, run: () => reporting(save()) },
    { label: 'Save as…', keys: ['Ctrl+Shift+S'], whileTyping: true, run: () => showDialog('saveAs') },
    { label: 'Copy link', keys: ['Ctrl+Shift+L'], run: () => reporting(copyLink()) },
  ],
  [
    { label: 'Save experiment', run: experimenting('saveExperiment') },
    { label: 'Copy experiment link', run: experimenting('copyExperimentLink') },
  ],
  [
    { label: 'Export frames…', keys: ['Ctrl+E'], run: () => showDialog('exportFrames') },
    { label: 'Record video…', run: () => showDialog('recordVideo') },
  ],
  [
    { label: 'Import a mesh…', run: picking(MESH_TYPES) },
    { label: 'Import LiteGraph JSON…', run: picking('.json') },
    { label: 'Export LiteGraph JSON', run: () => reporting(exportLiteGraph()) },
  ],
];
const COMMANDS = SECTIONS.flat();

export function FileMenu() {
  const shown = useFileDialog((state) => state.shown);
  const Shown = shown && DIALOGS[shown];
  useShortcuts(COMMANDS);
  return (
    <>
      <Menu title="File" sections={SECTIONS} />
      <button type="button" className="menu-title" aria-haspopup="dialog" onClick={() => showDialog('presets')}>
        Presets
      </button>
      <DropTarget onFiles={open} />
      <Suspense>{Shown && <Shown onClose={() => showDialog(undefined)} />}</Suspense>
    </>
  );
}
