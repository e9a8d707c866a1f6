import { shortNumber, unitText } from '../../../src/io/quantities.ts';
import '../../plots/plots.css';
import { GitFork, RotateCcw } from 'lucide-react';
import { memo } from 'react';
import { goTo, reveal } from '../../document/store.ts';
import { shortBytes, shortSeconds } from '../../engine/numbers.ts';
import { useEngine } from '../../engine/state.ts';
import { goToFrame, play } from '../../engine/transport.ts';
import { Chart } from '../../plots/Chart.tsx';
import { useUnhurried } from '../../plots/use-unhurried.ts';
import { keep, fork as startFork, useChanges, useFork } from './actions.ts';
import { Badge, Compared, Failure } from './parts.tsx';
import { BRANCHES, type BranchState, type ForkState } from './protocol.ts';

const COSTS: Readonly<Record<string, (branch: BranchState) => string | undefined>> = {
  'Time a step': ({ cost }) => cost && shortSeconds(cost.stepSeconds),
  'Steps a frame': ({ cost }) => cost && shortNumber(cost.steps, 3),
  'Time a frame': ({ cost }) => cost && shortSeconds(cost.stepSeconds * cost.steps),
  'GPU memory': ({ bytes }) => shortBytes(bytes),
};

function Invitation() {
  const [running, isStarting] = [useEngine((state) => state.running), useFork((state) => state.isStarting)];
  return (
    <div className="empty">
      <p>
        Fork the run, then change a parameter or replace a node. Your edits go to branch B, while A runs on as it was,
        in step beside it.
      </p>
      <button type="button" className="button primary" disabled={!running} onClick={startFork}>
        <GitFork size={14} aria-hidden />
        {isStarting ? 'Forking…' : 'Fork the run'}
      </button>
    </div>
  );
}

function Branches({ branches }: Pick<ForkState, 'branches'>) {
  const changes = useChanges();
  return (
    <table aria-label="Branches">
      <thead>
        <tr>
          <td />
          {BRANCHES.map((name) => (
            <th key={name} scope="col">
              <button
                type="button"
                className="button"
                title="End the fork, and go on with this"
                onClick={() => keep(name)}
              >
                Keep <Badge branch={name} />
              </button>
            </th>
          ))}
        </tr>
      </thead>
      <tbody className="changes">
        {changes.map(({ name, node, values }) => (
          <tr key={name}>
            <th scope="row">
              <button type="button" title={`Show ${name}`} onClick={() => (node ? reveal(node) : goTo([]))}>
                {name}
              </button>
            </th>
            {BRANCHES.map((branch, side) => (
              <td key={branch}>{values[side]}</td>
            ))}
          </tr>
        ))}
        {changes.length === 0 && (
          <tr>
            <td colSpan={3} className="muted">
              The graphs are the same so far. Edit as usual: only B changes.
            </td>
          </tr>
        )}
      </tbody>
      <tbody>
        {Object.entries(COSTS).map(([label, text]) => (
          <tr key={label}>
            <th scope="row">{label}</th>
            {BRANCHES.map((name) => (
              <td key={name}>{text(branches[name]) ?? '–'}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** It is drawn at the pace of the other charts, and not with each frame. */
const DifferenceChart = memo(({ at }: { at: number }) => {
  const { frames, fps, time } = useUnhurried();
  const { differences } = useFork.getState();
  const known = differences.time.flatMap((seconds, frame) => (seconds === null ? [] : [frame]));
  const [xs, ys] = [differences.time, differences.probes.rms].map((column) => known.map((at) => column[at] as number));
  return (
    <Chart
      name="RMS against time"
      colour="#c58af9"
      xs={xs}
      ys={ys}
      extent={Math.max(1, frames) / fps}
      cursor={time}
      mark={differences.time[at] ?? undefined}
      readout={(index) => index !== undefined && `${shortNumber(ys[index] ?? 0, 3)} at ${xs[index]?.toFixed(2)} s`}
      onPick={(index) => goToFrame(known[index])}
    />
  );
});

function Gap({ fork: { difference, identical } }: { fork: ForkState }) {
  if (identical) return <p className="fork-same">The two states are identical, to the bit.</p>;
  if (typeof difference === 'string') return <p className="muted">{difference}</p>;
  if (difference.identical) return <p>This is identical, but the states differ elsewhere.</p>;
  const { largest, rms, unmatched, compared } = difference;
  const amount = (value: number): string => `${shortNumber(value, 3)} ${unitText(difference.unit)}`;
  return (
    <p>
      <span className="muted">Largest</span> {amount(largest)} <span className="muted">· RMS</span> {amount(rms)}
      {unmatched > 0 && (
        <span className="muted pairs" title="Particles of one branch alone, or sites that are valid in one alone">
          Over {compared} pairs. {unmatched} have no partner.
        </span>
      )}
    </p>
  );
}

function runAgain(frame: number): void {
  goToFrame(frame);
  play();
}

export default function Fork() {
  const fork = useEngine((state) => state.fork);
  if (!fork) {
    return (
      <div className="panel">
        <Invitation />
      </div>
    );
  }
  const { at, branches } = fork;
  return (
    <div className="panel fork">
      <div className="toolbar">
        <span>Forked at frame {at}</span>
        <span className="spacer" />
        <button type="button" className="button" title="Play both from the fork" onClick={() => runAgain(at)}>
          <RotateCcw size={13} aria-hidden />
          Run again
        </button>
      </div>
      <div className="fork-body">
        <Branches branches={branches} />
        {BRANCHES.map((name) => {
          const { fault } = branches[name];
          return fault && <Failure key={name} branch={name} fault={fault} />;
        })}
        <section aria-label="Difference">
          <header>
            Difference of <Compared fork={fork} />
          </header>
          <Gap fork={fork} />
        </section>
        <DifferenceChart at={at} />
      </div>
    </div>
  );
}
