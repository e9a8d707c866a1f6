import './spreadsheet.css';
import { useCallback, useEffect, useState } from 'react';
import { unlessRefused } from '../../src/errors.ts';
import { signatureOf } from '../../src/graph/signature.ts';
import { displayedWire, useActiveNode, useDocument, useOpenLevel } from '../document/store.ts';
import { services } from '../engine/client.ts';
import { useEngine } from '../engine/state.ts';
import { useLive } from '../engine/use-live.ts';
import type { Refusal } from '../engine/worker/answer.ts';
import { Grid } from './Grid.tsx';
import type { Page } from './worker/sheet-reader.ts';

/** Pages start at multiples of this and hold two of them more than is seen, so most scrolling asks for nothing. */
const CHUNK = 64;

/** The selected node's outputs, or else the displayed wire and the state. */
function useWires(): string[] {
  const [place, id] = [useOpenLevel(), useActiveNode()];
  const displayed = useDocument(({ graph }) => displayedWire(graph));
  const [stateWires, types] = [useEngine((state) => state.stateWires), useEngine((state) => state.types)];
  if (id !== undefined) {
    const node = `${place.prefix}${id}.`;
    const declared = Object.keys(unlessRefused(() => signatureOf(id, place).outputs) ?? {}).map((name) => node + name);
    const outputs = [...new Set([...declared, ...Object.keys(types).filter((path) => path.startsWith(node))])];
    // A node such as Probe has only what it reads to show.
    const inputs = Object.values(place.level.nodes[id].inputs ?? {}).map((link) => place.prefix + link);
    if (outputs.length || inputs.length) return outputs.length ? outputs : [...new Set(inputs)];
  }
  return [...new Set([...(displayed ? [displayed] : []), ...stateWires])];
}

export default function Spreadsheet() {
  const wires = useWires();
  const running = useEngine((state) => state.running);
  const [chosen, choose] = useState<string>();
  useEffect(() => () => void services().panels.closeSheet(), []);
  const wire = wires.find((path) => path === chosen) ?? wires[0];
  if (!running || !wire) {
    return (
      <div className="panel">
        <p className="empty">
          {running ? 'Select a node to see the values of its outputs.' : 'The graph is not running.'}
        </p>
      </div>
    );
  }
  return <WireSheets wire={wire} wires={wires} onChoose={choose} />;
}

function WireSheets({
  wire,
  wires,
  onChoose,
}: {
  wire: string;
  wires: readonly string[];
  onChoose(wire: string): void;
}) {
  const [picked, pick] = useState({ wire, sheet: 0 });
  const [{ start, length }, setWindow] = useState({ start: 0, length: 2 * CHUNK });
  const sheet = picked.wire === wire ? picked.sheet : 0;
  const answer = useLive<Page | Refusal>(
    useCallback(() => services().panels.page({ wire, sheet, start, length }), [wire, sheet, start, length]),
  );
  const see = useCallback((first: number, count: number) => {
    setWindow({
      start: CHUNK * Math.max(0, Math.floor(first / CHUNK - 0.5)),
      length: CHUNK * (2 + Math.ceil(count / CHUNK)),
    });
  }, []);
  const page = answer && 'rows' in answer && answer.wire === wire ? answer : undefined;
  const note = page
    ? `${page.about}. It has no arrays to list.`
    : answer && 'refusal' in answer
      ? answer.refusal
      : 'Reading…';
  return (
    <div className="panel spreadsheet">
      <div className="toolbar">
        <select className="field" aria-label="Wire" value={wire} onChange={({ target }) => onChoose(target.value)}>
          {wires.map((path) => (
            <option key={path} value={path}>
              {path.slice(path.lastIndexOf('/') + 1)}
            </option>
          ))}
        </select>
        {page && page.sheets.length > 1 && (
          <select
            className="field"
            aria-label="Sheet"
            value={page.sheet}
            onChange={({ target }) => pick({ wire, sheet: target.selectedIndex })}
          >
            {[...page.sheets.entries()].map(([index, title]) => (
              <option key={index} value={index}>
                {title}
              </option>
            ))}
          </select>
        )}
        <span className="muted about" title={page?.about}>
          {page?.about}
        </span>
        {page && page.columns[0]?.role === 'place' && (
          <span className="muted">{page.rows === 1 ? '1 row' : `${page.rows.toLocaleString('en')} rows`}</span>
        )}
      </div>
      {page?.columns.length ? (
        <Grid key={`${wire} ${page.sheet}`} page={page} onSee={see} />
      ) : (
        <p className="empty">{note}</p>
      )}
    </div>
  );
}
