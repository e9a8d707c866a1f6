import { create } from 'zustand';
import { own } from '../../src/graph/schema.ts';
import type { Element } from '../../src/lab/elements.ts';
import type { Stage } from '../../src/view/camera.ts';
import { useDocument } from '../document/store.ts';
import type { Look, ViewReport, ViewRequest } from './protocol.ts';

/** How the user looks at the scene. None of it is in the document, and it outlasts the panel. */
interface ViewportState extends Pick<ViewRequest, 'held' | 'looks' | 'dragging'> {
  readonly tool: 'navigate' | 'stir';
  /** The radius of the stirring brush, in CSS pixels. */
  readonly brush: number;
  readonly report?: ViewReport;
  /** A wire that the debugger shows in the place of the displayed one, and the element that it marks. */
  readonly peek?: string;
  readonly spot?: Element;
}

const UNTOUCHED = { held: undefined, looks: {}, report: undefined };

export const useViewport = create<ViewportState>(() => ({
  ...UNTOUCHED,
  dragging: false,
  tool: 'navigate',
  brush: 32,
}));

useDocument.subscribe(({ opened }, before) => opened !== before.opened && useViewport.setState(UNTOUCHED));

export function hold(held: Stage | undefined): void {
  useViewport.setState({ held });
}

/** Changes the look of the picture that is showing. */
export function restyle(change: (look: Look) => Look): void {
  const { looks, report } = useViewport.getState();
  const source = report?.shown?.source ?? '';
  const look = own(looks, source) ?? {};
  useViewport.setState({ looks: { ...looks, [source]: { ...look, ...change(look) } } });
}

export function choose(choices: Look['choices']): void {
  restyle((look) => ({ choices: { ...look.choices, ...choices } }));
}

/** The look of the picture that is showing. It is ahead of the report while the worker is busy. */
export function useLook(): Look {
  return useViewport(({ looks, report }) => own(looks, report?.shown?.source ?? '')) ?? {};
}
