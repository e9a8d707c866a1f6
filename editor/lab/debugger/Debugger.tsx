import { ArrowDown, ArrowUp, CircleAlert, CornerRightUp, SkipForward, Square } from 'lucide-react';
import { useEffect, useRef } from 'react';
import { useEngine } from '../../engine/state.ts';
import { type Command, useShortcuts } from '../../ui/commands.ts';
import { IconButton } from '../../ui/IconButton.tsx';
import { begin, end, nextNode, nextSubstep, previousNode, standAt, useDebugger } from './control.ts';
import type { Halt } from './protocol.ts';

const SHORTCUTS: readonly Command[] = [
  { label: 'Next node', keys: [']'], run: () => nextNode() },
  { label: 'Previous node', keys: ['['], run: previousNode },
];

export default function Debugger() {
  const [halt, running] = [useEngine((state) => state.halt), useEngine((state) => state.running)];
  const { at, task } = useDebugger();
  useShortcuts(SHORTCUTS);
  if (!halt) {
    return (
      <div className="panel">
        <div className="empty">
          <p>
            {task === 'investigating'
              ? 'Replaying the frame that failed…'
              : 'Pause, and see what each node does in one substep. A run that blows up lands here by itself, on the first node at fault.'}
          </p>
          <button type="button" className="button primary" disabled={!running || Boolean(task)} onClick={begin}>
            Step by node
          </button>
        </div>
      </div>
    );
  }
  const isStuck = Boolean(task || halt.finding);
  return (
    <div className="panel debugger">
      <div className="toolbar">
        <IconButton icon={ArrowUp} label="Previous node" keys="[" disabled={at === 0} onClick={previousNode} />
        <IconButton icon={ArrowDown} label="Next node" keys="]" onClick={() => nextNode()} />
        <IconButton icon={CornerRightUp} label="Out of this group" onClick={() => nextNode(true)} />
        <IconButton icon={SkipForward} label="Next substep" disabled={isStuck} onClick={nextSubstep} />
        <IconButton icon={Square} label="Stop stepping" disabled={Boolean(task)} onClick={end} />
        <span className="spacer" />
        <span className="muted" role="status">
          Frame {halt.frame}, substep {halt.substep}
        </span>
      </div>
      {halt.stops.length ? <Stops halt={halt} at={at} /> : <p className="empty">No node works from step to step.</p>}
    </div>
  );
}

function Stops({ halt: { stops, finding }, at }: { halt: Halt; at: number }) {
  const list = useRef<HTMLOListElement>(null);
  useEffect(() => void list.current?.children[at]?.scrollIntoView({ block: 'nearest' }), [at]);
  return (
    <ol ref={list} aria-label="Nodes of the substep">
      {stops.map(({ node, label, isLooped }, index) => (
        <li key={node} className={index > at ? 'ahead' : undefined}>
          <button type="button" aria-current={index === at ? 'step' : undefined} onClick={() => standAt(index)}>
            <span>{label}</span>
            {node === finding?.node && (
              <strong>
                <CircleAlert size={12} aria-hidden />{' '}
                {finding.kind === 'runaway' ? 'adds the most energy' : 'first at fault'}
              </strong>
            )}
            <bdi title={node}>{isLooped ? `${node}, first pass` : node}</bdi>
          </button>
        </li>
      ))}
    </ol>
  );
}
