import type { Stage } from '../../src/view/camera.ts';
import type { Command } from '../ui/commands.ts';
import { stageThrough } from './lens.ts';
import { resizeBrush } from './pointer.ts';
import { hold, useViewport } from './state.ts';

const stageNow = (): Stage | undefined => {
  const { report, held } = useViewport.getState();
  return report?.shown && stageThrough(report.shown.stage, held);
};

/** Fits the box, from these angles or the present ones. */
export function frameFrom(angles?: readonly [azimuth: number, elevation: number]): void {
  const stage = stageNow();
  if (!stage) return;
  const [azimuth, elevation] = angles ?? [stage.camera.azimuth, stage.camera.elevation];
  hold({ ...stage, camera: { azimuth, elevation, zoom: 1, fieldOfView: stage.camera.fieldOfView } });
}

const side = (label: string, angles: readonly [number, number], keys?: string[]): Command => ({
  label,
  keys,
  run: () => frameFrom(angles),
  enabled: () => stageNow()?.dim === 3,
});

export const FRAMING: readonly Command[] = [
  { label: 'Frame all', keys: ['F'], run: () => frameFrom() },
  {
    label: "The graph's camera",
    keys: ['0'],
    run: () => hold(undefined),
    checked: () => useViewport.getState().held === undefined,
  },
];

export const SIDES: readonly Command[] = [
  side('Front', [0, 0], ['1']),
  side('Right', [90, 0], ['3']),
  side('Top', [0, 90], ['7']),
  side('Back', [180, 0]),
  side('Left', [-90, 0]),
];

export const RESET_LOOK: Command = {
  label: 'Reset colours and layers',
  run: () => useViewport.setState({ looks: {} }),
  enabled: () => Object.keys(useViewport.getState().looks).length > 0,
};

export const SHORTCUTS: readonly Command[] = [
  ...FRAMING,
  ...SIDES,
  {
    label: 'Stir',
    keys: ['S'],
    run: () => useViewport.setState(({ tool }) => ({ tool: tool === 'stir' ? 'navigate' : 'stir' })),
  },
  { label: 'Smaller brush', keys: ['['], run: () => resizeBrush(0.8) },
  { label: 'Larger brush', keys: [']'], run: () => resizeBrush(1.25) },
];
