// The page's side of the debugger: which node it stands at, and what the viewport and the canvas show for that.

import './debugger.css';
import { create } from 'zustand';
import { displayedWire, reveal, useDocument } from '../../document/store.ts';
import { type Fault, useEngine } from '../../engine/state.ts';
import type { Refusal } from '../../engine/worker/answer.ts';
import { showPanel } from '../../shell/panels.ts';
import { notify } from '../../ui/notices.ts';
import { useViewport } from '../../viewport/state.ts';
import { labTool } from '../tools.ts';

export const useDebugger = create<{ at: number; task?: 'investigating' | 'stepping' }>(() => ({ at: 0 }));

async function working(task: 'investigating' | 'stepping', work: () => Promise<unknown>): Promise<void> {
  if (task === 'stepping' && useDebugger.getState().task) return;
  useDebugger.setState({ task });
  const answer = await work().finally(() => useDebugger.setState({ task: undefined }));
  if ((answer as Refusal | undefined)?.refusal) notify((answer as Refusal).refusal, { tone: 'error' });
}

export function investigate({ frame }: Fault): Promise<void> {
  return working('investigating', async () => (await labTool('debugger')).investigate(frame as number));
}

export const begin = (): Promise<void> => working('stepping', async () => (await labTool('debugger')).begin());
export const nextSubstep = (): Promise<void> =>
  working('stepping', async () => (await labTool('debugger')).nextSubstep());
export const end = (): Promise<void> => working('stepping', async () => (await labTool('debugger')).end());

export function standAt(at: number): void {
  const { stops = [], finding } = useEngine.getState().halt ?? {};
  const stop = stops[at];
  if (!stop) return;
  const isAtFault = stop.node === finding?.node;
  useDebugger.setState({ at });
  // The place is marked at every node, so that it can be followed through the substep.
  useViewport.setState({ peek: (isAtFault && finding.wire) || stop.wire, spot: finding?.element });
  reveal(stop.node);
}

/** With `over`, it passes the rest of the group that it is in. After the last node comes the next substep. */
export function nextNode(over = false): void {
  const { halt } = useEngine.getState();
  if (!halt) return void begin();
  const { at } = useDebugger.getState();
  const group = halt.stops[at]?.node.replace(/[^/]*$/, '');
  const next = halt.stops.findIndex(({ node }, index) => index > at && !(over && group && node.startsWith(group)));
  if (next >= 0) standAt(next);
  else if (!halt.finding) void nextSubstep();
}

export const previousNode = (): void => standAt(useDebugger.getState().at - 1);

// Another worker would never answer what the last was asked.
useEngine.subscribe(({ halt, status }, before) => {
  if (status === 'starting' && before.status !== 'starting') useDebugger.setState({ task: undefined });
  if (halt === before.halt) return;
  useViewport.setState({ peek: undefined, spot: undefined });
  if (!halt) return;
  const { stops, finding } = halt;
  const found = stops.findIndex(({ node }) => node === finding?.node);
  standAt(Math.max(0, found));
  if (!finding) return;
  // A value that is the same in every step is made by no stop.
  if (found < 0) {
    useViewport.setState({ peek: finding.wire, spot: finding.element });
    reveal(finding.node);
  }
  showPanel('debugger');
});

// A display flag that the user sets comes first.
useDocument.subscribe(({ graph }, before) => {
  if (displayedWire(graph) !== displayedWire(before.graph)) useViewport.setState({ peek: undefined });
});
