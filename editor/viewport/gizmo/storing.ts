import { dot, moved } from '../../../src/data/gizmo.ts';
import { unlessRefused } from '../../../src/errors.ts';
import { editGraph, type GraphEditor } from '../../../src/graph/edits.ts';
import { levelAt, type OpenLevel } from '../../document/place.ts';
import { keyframesOf, withKey } from '../../inspector/set-value.ts';
import { type Control, type Moment, rigOf, type Value } from './model.ts';

/** Writes a dragged value where its control says, on that slot's level: within range, and among keyframes as the key at `time`. */
export function storing({ slot }: Control, dragged: Value, time: number): (editor: GraphEditor) => void {
  const { min = -Infinity, max = Infinity, above } = slot.decl;
  const least = above === undefined ? min : above + 1e-3;
  const within = (number: number): number => Math.min(Math.max(number, least), max);
  const value = typeof dragged === 'number' ? within(dragged) : dragged.map(within);
  const keyframes = keyframesOf(slot.value);
  return (editor) => slot.write(editor, keyframes ? withKey(keyframes, time, value) : value);
}

/** The level as it would be with a value stored, though the document is left alone. */
export function preview(place: OpenLevel, control: Control, value: Value, time: number): OpenLevel {
  const change = (top: GraphEditor): void =>
    storing(control, value, time)(control.slot.place.path.reduce((editor, id) => editor.inside(id), top));
  const edited = unlessRefused(() => editGraph(place.graph, place.catalog, change));
  return edited ? levelAt(edited.graph, place.catalog, place.path) : place;
}

/** How far a length's handle goes for each metre of it. That is tried out, since other parameters may depend on it. */
export function gainOf(place: OpenLevel, id: string, control: Control, moment: Moment): number {
  const { handle, value } = control;
  if (handle.kind !== 'length') return 1;
  const step = 0.01 * moment.reach;
  const grown =
    typeof value === 'number' ? value + step : value.map((part, axis) => part + (axis === handle.component ? step : 0));
  const after = rigOf(preview(place, control, grown, moment.time), id, moment)?.controls.find(
    (other) => other.handle.param === handle.param && other.handle.component === handle.component,
  );
  const gain = after ? dot(moved(after.handle.at, handle.at, -1), handle.along) / step : 0;
  return gain > 0.01 ? gain : 1;
}
