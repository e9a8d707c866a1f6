import './inspector.css';
import { useActiveNode, useDocument, useOpenLevel } from '../document/store.ts';
import { LevelInspector } from './LevelInspector.tsx';
import { NodeInspector } from './NodeInspector.tsx';

export default function Inspector() {
  const [place, id, opened] = [useOpenLevel(), useActiveNode(), useDocument((state) => state.opened)];
  return (
    <section className="panel" aria-label="Inspector">
      <div key={`${opened} ${place.prefix}${id ?? ''}`} className="inspector">
        {id === undefined ? <LevelInspector place={place} /> : <NodeInspector place={place} id={id} />}
      </div>
    </section>
  );
}
