import { memo, useMemo } from 'react';
import { splitLink } from '../../src/graph/schema.ts';
import { useDocument } from '../document/store.ts';
import { wireColour } from '../ui/wire-colours.ts';
import { AnnotationView } from './AnnotationView.tsx';
import { type Board, boxAt, pointAt } from './board.ts';
import { type Box, curve, grown, hullOf, LONG_WIRE } from './geometry.ts';
import { useGesture } from './gesture.ts';
import { zonesOf } from './zones.ts';

/** A zone's outline is this far out, and its round-cornered stroke reaches further. An inner zone's is nearer. */
const ZONE_MARGIN = { simulation: 8, repeat: 2 };

const Wire = memo(function Wire({
  path,
  colour,
  state,
  to,
}: {
  path: string;
  colour: string;
  state: string;
  to?: string;
}) {
  return <path className={`wire ${state}`} d={path} stroke={colour} data-wire={to} />;
});

function LooseWire({ board }: { board: Board }) {
  const [end, at] = [useGesture(({ wiring }) => wiring?.end), useGesture(({ pointer }) => pointer?.at)];
  if (!end || !at || !board.cards.has(splitLink(end.link)[0])) return null;
  const fixed = pointAt(board, end.link, end.side);
  const [id, name] = splitLink(end.link);
  const kind = board.cards.get(id)?.[`${end.side}s`].find((port) => port.name === name)?.kind;
  return (
    <Wire path={end.side === 'output' ? curve(fixed, at) : curve(at, fixed)} colour={wireColour(kind)} state="lit" />
  );
}

function Marquee() {
  const box = useGesture(({ marquee }) => marquee);
  return box ? (
    <rect className="marquee" x={box.left} y={box.top} width={box.right - box.left} height={box.bottom - box.top} />
  ) : null;
}

/** All that lies under the nodes: frames, zones, wires and notes. */
export function Underlay({ board }: { board: Board }) {
  const selection = useDocument((state) => state.selection);
  const [onto, lifted] = [useGesture(({ moving }) => moving?.onto?.[1]), useGesture(({ wiring }) => wiring?.lifted)];
  const { level } = board.place;
  const zones = useMemo(() => zonesOf(level), [level]);
  const chosen = new Set(selection);
  const annotations = (kind: string) =>
    [...board.annotations].map(
      ([key, annotation]) =>
        annotation.kind === kind && (
          <AnnotationView key={key} id={key} annotation={annotation} isSelected={chosen.has(key)} />
        ),
    );
  return (
    <>
      {annotations('frame')}
      <svg className="wires" aria-hidden>
        {zones.map(({ id, kind, members }) => {
          const margin = ZONE_MARGIN[kind === 'simulation' ? kind : 'repeat'];
          const boxes = [...members].map((member) => grown(boxAt(board, member) as Box, margin));
          return (
            <polygon
              key={id}
              className={`zone ${kind === 'simulation' ? kind : 'repeat'}`}
              points={hullOf(boxes).join(' ')}
            />
          );
        })}
        {board.wires.map(([from, to]) => {
          const isLit = [from, to].some((link) => chosen.has(splitLink(link)[0]));
          const [start, end] = [pointAt(board, from, 'output'), pointAt(board, to, 'input')];
          const path = curve(start, end);
          const state = to === onto ? 'target' : isLit ? 'lit' : end[0] - start[0] > 2 * LONG_WIRE ? 'long' : '';
          return (
            to !== lifted && (
              <Wire key={to} to={to} path={path} colour={wireColour(board.types.get(from)?.kinds[0])} state={state} />
            )
          );
        })}
      </svg>
      {annotations('note')}
      <svg className="wires above" aria-hidden>
        <LooseWire board={board} />
        <Marquee />
      </svg>
    </>
  );
}
