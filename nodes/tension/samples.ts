import { own } from '../../src/data/code.ts';
import type { Data } from '../../src/data/data.ts';
import { type Particles, ParticlesWire } from '../../src/data/particles.ts';
import { socket } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';

export const samplesInput = (from: string, ...needs: string[]) =>
  socket(ParticlesWire, `Points on the surface, from ${from}.`, { needs: ['area', ...needs] });

/** For each row of `children`, its parent's value, or zero if it has none. */
export function inherited(recorder: Recorder, children: Particles, parents: Particles, values: Data): Data {
  const source =
    'fn main(row: u32) { if args::parent() < args::count() { args::set_result(args::values(args::parent())); } }';
  const args = { values, parent: own(children.attributes.parent), count: parents.count };
  return recorder.kernel({ module: { source }, over: children, args, write: { result: values.type } }).result;
}

/** A number of the parents at their children's places. It follows the attribute `<name>Gradient`, if there is one. */
export function continued(recorder: Recorder, children: Particles, parents: Particles, name: string): Data {
  const { position, [name]: values, [`${name}Gradient`]: gradients } = parents.attributes;
  const value = inherited(recorder, children, parents, values);
  if (gradients?.type !== position.type) return value;
  const [slope, centre] = [gradients, position].map((data) => inherited(recorder, children, parents, data));
  const args = { value, slope, centre, place: children.attributes.position };
  return recorder.compute('f32', 'value + dot(slope, place - centre)', args, children);
}
