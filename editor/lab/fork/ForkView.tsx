import type { ReactNode, RefObject } from 'react';
import { useRef } from 'react';
import { useEngine } from '../../engine/state.ts';
import { press, useWheelZoom } from '../../viewport/pointer.ts';
import { useViewport } from '../../viewport/state.ts';
import { look, useChanges } from './actions.ts';
import { Badge, Compared, Failure } from './parts.tsx';
import type { BranchName, ForkState } from './protocol.ts';

const MODES = { beside: 'Side by side', difference: 'Difference' } as const;

function Heading({ fork }: { fork: ForkState }) {
  const changes = useChanges();
  const [first] = changes;
  const captions =
    changes.length === 1
      ? first.values.map((value) => `${first.name.replace(/.*\//, '')}: ${value}`)
      : ['as forked', first ? `${changes.length} changes` : 'your edits go here'];
  const isBeside = fork.mode === 'beside';
  return (
    <header className="fork-heading">
      {isBeside && (
        <div className="toolbar">
          <Badge branch="A" />
          <span className="name">{captions[0]}</span>
        </div>
      )}
      <div className="toolbar">
        <Badge branch="B" />
        {isBeside ? (
          <span className="name">{captions[1]}</span>
        ) : (
          <>
            minus <Badge branch="A" /> <Compared fork={fork} />
          </>
        )}
        <span className="spacer" />
        <fieldset className="segments" aria-label="Show the branches">
          {(['beside', 'difference'] as const).map((mode) => (
            <button key={mode} type="button" aria-pressed={mode === fork.mode} onClick={() => look({ mode })}>
              {MODES[mode]}
            </button>
          ))}
        </fieldset>
      </div>
    </header>
  );
}

function Remarks({ fork, branch, children }: { fork: ForkState; branch: BranchName; children?: ReactNode }) {
  const { fault, frame } = fork.branches[branch];
  const isStopped = fault && frame + 1 === fault.frame;
  return (
    <div className={`fork-remarks of-${branch}${isStopped ? ' stopped' : ''}`}>
      {isStopped && <Failure branch={branch} fault={fault} />}
      {children && <p className="card remark">{children}</p>}
    </div>
  );
}

/** A's half of the stage. It has the size of B's, so that the pointer steers and stirs both alike. */
function Beside({ canvas }: { canvas: RefObject<HTMLCanvasElement | null> }) {
  const scene = useRef<HTMLDivElement>(null);
  const stirs = useViewport(({ tool }) => tool === 'stir');
  useWheelZoom(scene);
  return (
    <div
      ref={scene}
      className={`scene beside${stirs ? ' stirring' : ''}`}
      role="application"
      aria-label="Branch A"
      onPointerDown={press}
      onContextMenu={(event) => event.preventDefault()}
    >
      <canvas ref={canvas} aria-label="Picture of A" />
    </div>
  );
}

/** What a fork adds to the viewport: with `canvas`, to its stage, and without, above that. */
export default function ForkView({ canvas }: { canvas?: RefObject<HTMLCanvasElement | null> }) {
  const [fork, note] = [useEngine((state) => state.fork), useViewport((state) => state.report?.besideNote)];
  if (!fork) return null;
  if (!canvas) return <Heading fork={fork} />;
  if (fork.mode === 'difference')
    return <div className="fork-remarks">{note && <p className="card remark">{note}</p>}</div>;
  return (
    <>
      <Beside canvas={canvas} />
      <Remarks fork={fork} branch="A">
        {note}
      </Remarks>
      <Remarks fork={fork} branch="B" />
    </>
  );
}
