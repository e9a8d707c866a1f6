import { NodeAtFault } from '../../engine/EngineProblem.tsx';
import type { Fault } from '../../engine/state.ts';
import { look } from './actions.ts';
import type { BranchName, ForkState } from './protocol.ts';

export function Badge({ branch }: { branch: BranchName }) {
  return <b className={`branch-badge branch-${branch}`}>{branch}</b>;
}

export function Compared({ fork: { compared, offered } }: { fork: ForkState }) {
  return (
    <select
      className="field"
      aria-label="Difference of"
      title="What to compare. A wire with the display flag is offered too."
      value={compared}
      onChange={({ target }) => look({ compared: target.value })}
    >
      {offered.map((label) => (
        <option key={label}>{label}</option>
      ))}
    </select>
  );
}

export function Failure({ branch, fault: { frame, node, message } }: { branch: BranchName; fault: Fault }) {
  return (
    <p className="fork-failure" role="alert">
      <strong>
        {branch} failed at frame {frame}.
      </strong>{' '}
      <NodeAtFault node={node} />
      {message}
    </p>
  );
}
