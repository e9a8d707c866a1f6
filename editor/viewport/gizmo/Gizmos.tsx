import { shortNumber, unitText } from '../../../src/io/quantities.ts';
import './gizmo.css';
import { type PointerEvent, useEffect, useState } from 'react';
import { splitLink } from '../../../src/graph/schema.ts';
import type { OpenLevel } from '../../document/place.ts';
import { edit, undo, useActiveNode, useDocument, useOpenLevel } from '../../document/store.ts';
import { services } from '../../engine/client.ts';
import { useEngine } from '../../engine/state.ts';
import { pause } from '../../engine/transport.ts';
import { keyframesOf } from '../../inspector/set-value.ts';
import { notify } from '../../ui/notices.ts';
import type { Lens } from '../lens.ts';
import { dragInViewport, pixelIn } from '../pointer.ts';
import type { Pixel } from '../protocol.ts';
import { useViewport } from '../state.ts';
import { AXIS_COLOURS } from '../Triad.tsx';
import { type Grip, gripsOf } from './grips.ts';
import { type Control, declaresGizmo, type Moment, rigOf, type Value } from './model.ts';
import { gainOf, preview, storing } from './storing.ts';

const KNOBS = {
  arrow: 'M8 0L-3 4.5V-4.5Z',
  square: 'M-4.5-4.5h9v9h-9Z',
  disc: 'M-5.5 0a5.5 5.5 0 1 0 11 0a5.5 5.5 0 1 0-11 0',
};

/** A line breaks off where it passes behind the lens. */
function pathOf(line: readonly (Pixel | undefined)[]): string {
  return line.map((at, index) => (at ? `${line[index - 1] ? 'L' : 'M'}${at.map((x) => x.toFixed(1))}` : '')).join('');
}

/** The numbers on some wires, read again as the simulation changes. */
function useWired(): [numbers: ReadonlyMap<string, number[] | undefined>, want: (paths: string[]) => void] {
  const [numbers, setNumbers] = useState(new Map<string, number[] | undefined>());
  const [wanted, setWanted] = useState('');
  const revision = useEngine((state) => (wanted ? state.revision : 0));
  useEffect(() => {
    if (!wanted) return;
    const paths = wanted.split(' ');
    const keep = (read: (number[] | undefined)[] = []): void =>
      setNumbers(new Map(paths.map((path, i) => [path, read[i]])));
    void services().viewer.numbersOn(paths).then(keep);
  }, [wanted, revision]);
  return [numbers, (paths) => paths.join(' ') !== wanted && setWanted(paths.join(' '))];
}

function explainLock({ locked, slot, value }: Control): void {
  const unlock = (): void =>
    void edit(`Set ${slot.name}`, (editor) => slot.write(editor, value), { path: slot.place.path });
  notify(`This handle is locked: ${locked}`, {
    action: slot.wire ? undefined : { label: 'Replace it by its value', run: unlock },
  });
}

function Handles({ lens, id }: { lens: Lens; id: string }) {
  const open = useOpenLevel();
  const [drag, setDrag] = useState<{ text: string; draft?: OpenLevel; time: number }>();
  const now = useEngine((state) => state.time);
  const [displayed] = splitLink(useViewport((state) => state.report?.shown?.source ?? ''));
  const [numbers, want] = useWired();
  const asked = new Set<string>();
  const wired = (path: string): number[] | undefined => (asked.add(path) ? numbers.get(path) : undefined);
  const moment: Moment = { time: drag?.time ?? now, dim: lens.stage.dim, reach: lens.reach, displayed, wired };
  const rig = rigOf(drag?.draft ?? open, id, moment);
  want([...asked]);
  if (!rig) return <p className="card remark gizmo-note">No handles: a parameter of "{id}" has no value yet.</p>;

  const grab = (event: PointerEvent<SVGElement>, { control, valueAfter }: Grip): void => {
    if (event.button !== 0 || event.altKey) return;
    event.stopPropagation();
    if (control.locked) {
      explainLock(control);
      return;
    }
    const { slot } = control;
    const { time } = moment;
    const element = event.currentTarget.ownerSVGElement as Element;
    const [from, gain, gesture] = [pixelIn(element, event), gainOf(open, id, control, moment), {}];
    const store = (value: Value): boolean =>
      edit(`Set ${slot.name}`, storing(control, value, time), { gesture, path: slot.place.path });
    let value: Value | undefined;
    if (keyframesOf(slot.value)) pause();
    dragInViewport(event, {
      move(moved) {
        const next = valueAfter({ from, to: pixelIn(element, moved), snap: moved.ctrlKey || moved.metaKey, gain });
        const numbers = [next].flat();
        if (!numbers.every(Number.isFinite)) return;
        value = next;
        const text = `${slot.name} = ${numbers.map((number) => shortNumber(number, 4)).join(', ')} ${unitText(slot.decl.unit)}`;
        // What needs a recompile is stored once, on release.
        setDrag({ text, time, draft: slot.structural ? preview(open, control, value, time) : undefined });
        if (!slot.structural) store(value);
      },
      end() {
        if (slot.structural && value !== undefined) store(value);
        setDrag(undefined);
      },
      cancel() {
        if (useDocument.getState().past.at(-1)?.gesture === gesture) undo();
        setDrag(undefined);
      },
    });
  };

  const grips = rig.controls.flatMap((control) => gripsOf(control, rig, lens));
  const outline = rig.outline.map((line) => pathOf(line.map((point) => lens.project(rig.place(point))))).join('');
  const note =
    drag?.text ??
    (rig.controls.every(({ locked }) => locked) ? 'These handles are locked. Click one to see why.' : rig.note);
  return (
    <>
      <svg className="gizmos" aria-label={`Handles of ${id}`}>
        <path className="outline" d={outline} />
        {grips.map((grip) => {
          const { label, axis, line, knob, control } = grip;
          return (
            <g
              key={label}
              className={control.locked ? 'handle locked' : 'handle'}
              aria-label={label}
              style={{ color: control.locked || axis === undefined ? undefined : AXIS_COLOURS[axis] }}
              onPointerDown={(event) => grab(event, grip)}
            >
              <title>{control.locked ? `Locked: ${control.locked}` : label}</title>
              {line && <path className="line" d={pathOf(line)} />}
              {line && <path className="reach" d={pathOf(line)} />}
              {knob && (
                <path
                  className="knob"
                  d={KNOBS[knob.shape]}
                  transform={`translate(${knob.at}) rotate(${knob.degrees ?? 0})`}
                />
              )}
            </g>
          );
        })}
      </svg>
      {note && <p className="card remark gizmo-note">{note}</p>}
    </>
  );
}

/** The selected node's outline and handles. They are drawn on the page, so that they never wait for the GPU. */
export default function Gizmos({ lens }: { lens: Lens }) {
  const [open, id] = [useOpenLevel(), useActiveNode()];
  return id !== undefined && declaresGizmo(open, id) ? <Handles key={open.prefix + id} lens={lens} id={id} /> : null;
}
