import { Eye, X } from 'lucide-react';
import { library } from '../../nodes/index.ts';
import { unlessRefused } from '../../src/errors.ts';
import { splitLink } from '../../src/graph/schema.ts';
import { signatureOf } from '../../src/graph/signature.ts';
import { levelAt } from '../document/place.ts';
import { display, displayedWire, reveal, useDocument } from '../document/store.ts';
import { IconButton } from '../ui/IconButton.tsx';
import { useViewport } from './state.ts';

/** Names the wire with the display flag, and says what there is to say about it. */
export function DisplayChip() {
  const graph = useDocument((state) => state.graph);
  const report = useViewport((state) => state.report);
  const peek = useViewport((state) => state.peek);
  const wire = peek ?? displayedWire(graph);
  const show = (path: string | undefined): void => (peek ? useViewport.setState({ peek: path }) : display(path));
  const { values = [], note } = report && report.wire === wire ? report : { note: wire && 'Preparing…' };
  if (wire === undefined) return note ? <p className="card remark">{note}</p> : null;

  const [node, socket] = splitLink(wire);
  const ids = node.split('/');
  const level = levelAt(graph, library, ids.slice(0, -1));
  const outputs = Object.keys(unlessRefused(() => signatureOf(ids[ids.length - 1], level))?.outputs ?? {});
  return (
    <section className="chip card" aria-label="Displayed wire">
      <header>
        <Eye size={13} />
        <button type="button" className="name" title="Show this node in the graph" onClick={() => reveal(node)}>
          {node}
        </button>
        {outputs.length > 1 ? (
          <select
            className="field"
            aria-label="Output"
            value={socket}
            onChange={({ target }) => show(`${node}.${target.value}`)}
          >
            {[...new Set([...outputs, socket])].map((name) => (
              <option key={name}>{name}</option>
            ))}
          </select>
        ) : (
          <span className="muted">{socket}</span>
        )}
        <IconButton icon={X} label="Clear the display flag" onClick={() => show(undefined)} />
      </header>
      {values.map((value) => (
        <p key={value} className="value">
          {value}
        </p>
      ))}
      {note && <p className="muted">{note}</p>}
    </section>
  );
}
