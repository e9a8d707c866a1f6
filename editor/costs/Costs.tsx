import './costs.css';
import { ArrowDown, ArrowUp } from 'lucide-react';
import { useEffect, useState } from 'react';
import { reveal, useActiveNode, useOpenLevel } from '../document/store.ts';
import { services } from '../engine/client.ts';
import { shortBytes, shortSeconds } from '../engine/numbers.ts';
import { type Cost, useEngine } from '../engine/state.ts';
import { useLive } from '../engine/use-live.ts';
import type { Refusal } from '../engine/worker/answer.ts';
import type { Costs as Measured } from './worker/measure.ts';

type Row = Cost & { readonly path: string };

const ORDERS = {
  Node: (a: Row, b: Row) => a.path.localeCompare(b.path),
  Time: (a: Row, b: Row) => b.seconds - a.seconds,
  Memory: (a: Row, b: Row) => b.bytes - a.bytes,
};
const HEADINGS = Object.keys(ORDERS) as (keyof typeof ORDERS)[];
const MEASURE_EVERY_MS = 2000;

const measure = () => services().panels.costs();

export default function Costs() {
  const answer = useLive<Measured | Refusal>(measure, MEASURE_EVERY_MS);
  const running = useEngine((state) => state.running);
  const costs = answer && 'own' in answer ? answer : undefined;
  useEffect(() => {
    useEngine.setState({ costs: costs?.whole });
    return () => useEngine.setState({ costs: undefined });
  }, [costs]);
  if (costs) return <CostTable costs={costs} />;
  const waiting = running ? 'Timing a frame…' : 'The graph is not running.';
  return (
    <div className="panel">
      <p className="empty">{answer && 'refusal' in answer ? `No frame could be timed. ${answer.refusal}` : waiting}</p>
    </div>
  );
}

function CostTable({ costs: { own, whole, total, frame, byClock } }: { costs: Measured }) {
  const [{ prefix }, active] = [useOpenLevel(), useActiveNode()];
  const [scope, setScope] = useState('all');
  const [{ by, reversed }, setOrder] = useState({ by: HEADINGS[1], reversed: false });
  const rows = Object.entries(scope === 'level' ? whole : own)
    .map(([path, cost]): Row => ({ path, ...cost }))
    .filter(({ path }) => scope !== 'level' || (path.startsWith(prefix) && !path.includes('/', prefix.length)))
    .sort((a, b) => (reversed ? -1 : 1) * ORDERS[by](a, b));
  const isAscending = (by === 'Node') !== reversed;
  const Arrow = isAscending ? ArrowUp : ArrowDown;
  return (
    <div className="panel costs">
      <div className="toolbar">
        <select className="field" aria-label="Nodes" value={scope} onChange={({ target }) => setScope(target.value)}>
          <option value="all">Every node</option>
          <option value="level">The open level</option>
        </select>
        <span className="spacer" />
        <span className="muted">
          Frame {frame}: {shortSeconds(total.seconds)}, {shortBytes(total.bytes)}
        </span>
      </div>
      <div className="cost-rows">
        <table aria-label="Time and memory">
          <thead>
            <tr>
              {HEADINGS.map((heading) => (
                <th key={heading} aria-sort={heading === by ? (isAscending ? 'ascending' : 'descending') : undefined}>
                  <button
                    type="button"
                    onClick={() => setOrder({ by: heading, reversed: heading === by && !reversed })}
                  >
                    {heading}
                    {heading === by && <Arrow size={12} aria-hidden />}
                  </button>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(({ path, seconds, bytes }) => (
              <tr key={path} className={path === `${prefix}${active}` ? 'active' : undefined}>
                <td>
                  <button type="button" className="node-path" title={path} onClick={() => reveal(path)}>
                    <bdi>{scope === 'level' ? path.slice(prefix.length) : path}</bdi>
                  </button>
                </td>
                <Share part={seconds} of={total.seconds} text={shortSeconds(seconds)} />
                <Share part={bytes} of={total.bytes} text={shortBytes(bytes)} />
              </tr>
            ))}
          </tbody>
        </table>
        <p className="muted">
          {byClock
            ? "Times are of one frame's kernels, by the GPU's clock, with no waits, probes or pictures."
            : 'This adapter has no clock, so each kernel is timed by waiting for it, which overstates the small ones.'}{' '}
          A fused kernel's time is split evenly between its nodes, and a shared buffer between the arrays that use it.
          The state counts for its zone's end.
        </p>
      </div>
    </div>
  );
}

function Share({ part, of, text }: { part: number; of: number; text: string }) {
  const share = of ? (100 * part) / of : 0;
  return (
    <td className="share" title={`${share.toFixed(1)}% of the whole`} style={{ backgroundSize: `${share}% 2px` }}>
      {part ? text : '–'}
    </td>
  );
}
