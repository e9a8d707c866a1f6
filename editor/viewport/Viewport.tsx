import { lazyOrNothing } from '../ui/lazy.ts';
import './viewport.css';
import { lazy, type PointerEvent, Suspense, useCallback, useMemo, useRef } from 'react';
import { useDocument } from '../document/store.ts';
import { EngineProblem } from '../engine/EngineProblem.tsx';
import { useEngine } from '../engine/state.ts';
import { useShortcuts } from '../ui/commands.ts';
import { SHORTCUTS } from './commands.ts';
import { DisplayChip } from './DisplayChip.tsx';
import { Legend } from './Legend.tsx';
import { Lens, stageThrough } from './lens.ts';
import { PlaneControl } from './PlaneControl.tsx';
import { pixelIn, press, useWheelZoom } from './pointer.ts';
import { useViewport } from './state.ts';
import { Toolbar } from './Toolbar.tsx';
import { Triad } from './Triad.tsx';
import { usePicture } from './usePicture.ts';

const Gizmos = lazyOrNothing(() => import('./gizmo/Gizmos.tsx'));
const Spot = lazy(() => import('../lab/debugger/Spot.tsx'));
const ForkView = lazy(() => import('../lab/fork/ForkView.tsx'));

/** Why there is no picture. While the engine starts or cannot, EngineProblem speaks instead. */
function NoPicture() {
  const report = useViewport((state) => state.report);
  const isEmpty = useDocument(({ graph }) => Object.keys(graph.nodes).length === 0);
  const [isReady, fault] = [useEngine((state) => state.status === 'ready'), useEngine((state) => state.fault)];
  if (!isReady && !report) return null;
  const [title, remedy] = report?.problem
    ? ['The picture cannot be drawn', report.problem]
    : isEmpty
      ? ['Nothing to draw yet', 'Press Tab over the graph and add a Domain, or open a preset.']
      : fault
        ? ['Nothing to draw until the graph compiles', 'The node at fault is marked in the graph.']
        : report
          ? ['Nothing to draw yet', "Add a Domain, a shape or particles, or set a node's display flag."]
          : ['Drawing…'];
  return (
    <div className="empty" role="status">
      <strong>{title}</strong>
      <p>{remedy}</p>
    </div>
  );
}

export default function Viewport() {
  const canvas = useRef<HTMLCanvasElement>(null);
  const scene = useRef<HTMLDivElement>(null);
  const brush = useRef<HTMLDivElement>(null);
  const beside = useRef<HTMLCanvasElement>(null);
  const size = usePicture(canvas, beside);
  const isForked = useEngine((state) => state.fork !== undefined);
  const shown = useViewport((state) => state.report?.shown);
  const hasSelection = useDocument((state) => state.selection.length > 0);
  const spot = useViewport((state) => state.spot);
  const held = useViewport((state) => state.held);
  const radius = useViewport((state) => (state.tool === 'stir' && shown?.stirrable ? state.brush : undefined));
  const lens = useMemo(
    () => (shown && !size.includes(0) ? new Lens(stageThrough(shown.stage, held), size) : undefined),
    [shown, held, size],
  );
  useShortcuts(
    SHORTCUTS,
    useCallback(() => scene.current?.closest('.viewport')?.matches(':hover') ?? false, []),
  );
  useWheelZoom(scene);
  const moveBrush = (event: PointerEvent): void => {
    const [x, y] = pixelIn(event.currentTarget, event);
    if (brush.current) brush.current.style.translate = `${x}px ${y}px`;
  };
  return (
    <div className="panel viewport">
      <Toolbar shown={shown} />
      <Suspense>{isForked && <ForkView />}</Suspense>
      <div className="stage">
        <div
          ref={scene}
          className={radius ? 'scene stirring' : 'scene'}
          role="application"
          aria-label="Scene"
          onPointerDown={press}
          onPointerMove={moveBrush}
          onContextMenu={(event) => event.preventDefault()}
        >
          <canvas ref={canvas} aria-label="Viewport" style={{ opacity: shown ? 1 : 0 }} />
          <div ref={brush} className="brush" style={{ padding: radius, margin: radius && -radius }} />
          <Suspense>{lens && !radius && hasSelection && <Gizmos lens={lens} />}</Suspense>
          <Suspense>{lens && spot && <Spot lens={lens} element={spot} />}</Suspense>
        </div>
        <Suspense>{isForked && shown && <ForkView canvas={beside} />}</Suspense>
        {!shown && <NoPicture />}
        <footer>
          {lens && <Triad lens={lens} />}
          {shown && <PlaneControl shown={shown} />}
          <div className="corner">
            <DisplayChip />
          </div>
        </footer>
        {shown && <Legend shown={shown} />}
        <EngineProblem />
      </div>
    </div>
  );
}
