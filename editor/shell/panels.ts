import type { AddPanelPositionOptions, DockviewApi } from 'dockview-react';
import type { ComponentType } from 'react';
import { unlessForbidden } from '../ui/storage.ts';

interface PanelEntry {
  readonly title: string;
  load(): Promise<{ default: ComponentType }>;
  /** The panel that it shares its tabs with, at first. */
  readonly beside?: string;
  /** The panel that it opens under, since both are needed at once. */
  readonly under?: string;
  /** It opens from the Lab menu, and is not in the first layout. */
  readonly inLab?: boolean;
}

const entries = {
  viewport: { title: 'Viewport', load: () => import('../viewport/Viewport.tsx') },
  graph: { title: 'Graph', load: () => import('../canvas/Canvas.tsx') },
  inspector: { title: 'Inspector', load: () => import('../inspector/Inspector.tsx') },
  help: { title: 'Help', load: () => import('../help/Help.tsx'), beside: 'inspector' },
  plots: { title: 'Plots', load: () => import('../plots/Plots.tsx') },
  spreadsheet: { title: 'Spreadsheet', load: () => import('../spreadsheet/Spreadsheet.tsx'), beside: 'plots' },
  code: { title: 'Code', load: () => import('../code/CodePanel.tsx'), beside: 'plots' },
  costs: { title: 'Time and memory', load: () => import('../costs/Costs.tsx'), beside: 'plots' },
  fork: { title: 'Fork', load: () => import('../lab/fork/Fork.tsx'), under: 'inspector', inLab: true },
  convergence: {
    title: 'Convergence',
    load: () => import('../lab/convergence/Convergence.tsx'),
    beside: 'plots',
    inLab: true,
  },
  ledger: { title: 'Ledger', load: () => import('../lab/ledger/Ledger.tsx'), beside: 'plots', inLab: true },
  debugger: { title: 'Debugger', load: () => import('../lab/debugger/Debugger.tsx'), under: 'inspector', inLab: true },
};

export type PanelId = keyof typeof entries;
export const PANELS: Readonly<Record<PanelId, PanelEntry>> = entries;
export const PANEL_IDS = Object.keys(PANELS) as PanelId[];

const STORAGE_KEY = 'sluice-panels-1';
let dock: DockviewApi | undefined;

/** Brings a panel to the front, and opens it if it was closed. */
export function showPanel(id: PanelId): void {
  const panel = dock?.getPanel(id);
  if (panel) panel.api.setActive();
  else add(id);
}

function add(id: PanelId, position?: AddPanelPositionOptions, inactive = false): void {
  const { title, beside, under } = PANELS[id];
  const referencePanel = dock?.getPanel(beside ?? under ?? '');
  const direction = under ? 'below' : 'within';
  const place = position ?? (referencePanel ? { referencePanel, direction } : { direction: 'right' });
  dock?.addPanel({ id, component: id, title, position: place, inactive });
}

export function resetPanels(): void {
  if (!dock) return;
  dock.clear();
  add('viewport');
  add('graph', { referencePanel: 'viewport', direction: 'below' });
  add('plots', { referencePanel: 'viewport', direction: 'right' });
  add('inspector', { direction: 'right' });
  for (const id of PANEL_IDS) if (!dock.getPanel(id) && !PANELS[id].inLab) add(id, undefined, true);
  const side = Math.min(380, Math.max(300, 0.22 * dock.width));
  dock.getPanel('inspector')?.api.setSize({ width: side });
  dock.getPanel('plots')?.api.setSize({ width: 0.41 * (dock.width - side), height: 0.47 * dock.height });
}

/** Lays the panels out as the user left them, and remembers each change. */
export function attachDock(api: DockviewApi): void {
  dock = api;
  try {
    api.fromJSON(JSON.parse(localStorage.getItem(STORAGE_KEY) ?? ''));
  } catch {
    resetPanels();
  }
  api.onDidLayoutChange(() => unlessForbidden(() => localStorage.setItem(STORAGE_KEY, JSON.stringify(api.toJSON()))));
}
