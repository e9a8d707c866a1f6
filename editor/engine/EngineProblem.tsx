import './engine.css';
import { CircleAlert, Hourglass, type LucideIcon, RotateCcw } from 'lucide-react';
import { lazy, type ReactNode, Suspense } from 'react';
import { reveal, undo, useDocument } from '../document/store.ts';
import { stop } from './client.ts';
import { type Fault, useEngine } from './state.ts';
import { reset, togglePlaying } from './transport.ts';

const NoWebGpu = lazy(() => import('./NoWebGpu.tsx'));

/** Covers the viewport while there is no picture to show, and says what needs the user while there is one. */
export function EngineProblem() {
  const isUnavailable = useEngine((state) => state.status === 'unavailable');
  const [held, running, fault] = [
    useEngine((state) => state.held),
    useEngine((state) => state.running),
    useEngine((state) => state.fault),
  ];
  const [stalled, needsReset] = [useEngine((state) => state.stalled), useEngine((state) => state.needsReset)];
  if (isUnavailable) {
    return (
      <div className="engine-cover">
        <Suspense>
          <NoWebGpu />
        </Suspense>
      </div>
    );
  }
  if (held !== undefined) {
    return (
      <Cover title="This graph is not running">
        <p>{held} Edit it, for example to lower its resolution or shorten its loops, or run it as it is.</p>
        <div className="engine-actions">
          <button type="button" className="button primary" onClick={togglePlaying}>
            Run it
          </button>
          <UndoButton />
        </div>
      </Cover>
    );
  }
  return (
    <>
      {!running && !fault && <Starting />}
      {!running && fault && (
        <Cover title={fault.frame === undefined ? 'This graph does not compile yet' : 'This graph failed to start'}>
          <FaultText fault={fault} />
          <div className="engine-actions">
            <FaultActions fault={fault} />
          </div>
        </Cover>
      )}
      <div className="engine-banners">
        {stalled && (
          <Banner tone="warning" icon={Hourglass}>
            <p>This step is taking long.</p>
            <button type="button" className="button" onClick={() => void stop()}>
              Stop
            </button>
          </Banner>
        )}
        {running && fault && (
          <Banner tone="error" icon={CircleAlert}>
            <FaultText fault={fault}>
              {fault.frame === undefined ? 'The last good graph runs on.' : `The run stopped at frame ${fault.frame}.`}
            </FaultText>
            <FaultActions fault={fault} />
          </Banner>
        )}
        {needsReset && !fault && (
          <Banner tone="info" icon={RotateCcw}>
            <p>The first state has changed. It shows after a reset.</p>
            <button type="button" className="button" onClick={reset}>
              Reset
            </button>
          </Banner>
        )}
      </div>
    </>
  );
}

function Cover({ title, children }: { title: string; children: ReactNode }) {
  return (
    <div className="engine-cover">
      <section role="alert">
        <h2>{title}</h2>
        {children}
      </section>
    </div>
  );
}

function Starting() {
  const [progress, adapter] = [useEngine((state) => state.progress), useEngine((state) => state.adapter)];
  return (
    <div className="engine-cover engine-starting">
      <section>
        <h2>{adapter ? 'Compiling the graph' : 'Opening the GPU'}</h2>
        <progress aria-label="Compiling" value={progress?.done} max={progress?.total} />
        <p>{progress ? `${progress.done} of ${progress.total} kernels` : '\u00a0'}</p>
      </section>
    </div>
  );
}

function Banner({ tone, icon: Icon, children }: { tone: string; icon: LucideIcon; children: ReactNode }) {
  return (
    <div className={`engine-banner ${tone}`} role={tone === 'info' ? 'status' : 'alert'}>
      <Icon size={15} strokeWidth={1.75} aria-hidden />
      {children}
    </div>
  );
}

/** It goes before a fault's message. */
export function NodeAtFault({ node }: Pick<Fault, 'node'>) {
  if (!node) return null;
  return (
    <>
      <button type="button" className="engine-node" title="Show this node" onClick={() => reveal(node)}>
        {node}
      </button>
      {': '}
    </>
  );
}

function FaultText({ fault: { node, message }, children }: { fault: Fault; children?: ReactNode }) {
  return (
    <p>
      <NodeAtFault node={node} />
      {message} <span className="muted">{children}</span>
    </p>
  );
}

function UndoButton() {
  const undone = useDocument((state) => state.past.at(-1)?.label);
  if (!undone) return null;
  return (
    <button type="button" className="button" title={`Undo ${undone}`} onClick={undo}>
      Undo edit
    </button>
  );
}

function FaultActions({ fault }: { fault: Fault }) {
  return (
    <>
      <UndoButton />
      {fault.frame !== undefined && (
        <button type="button" className="button" onClick={reset}>
          Reset
        </button>
      )}
    </>
  );
}
