import { own } from '../../src/data/code.ts';
import { SINGLE } from '../../src/data/data.ts';
import { ParticlesWire } from '../../src/data/particles.ts';
import { ColliderWire, ShapeWire } from '../../src/data/shapes.ts';
import { NumberWire, numberOf } from '../../src/data/small.ts';
import { defineNode, optional, socket } from '../../src/eval/node.ts';
import { query } from '../shapes/shape.ts';

export default defineNode({
  type: 'count-inside',
  label: 'Count Inside',
  help: 'How many particles lie inside a shape or a solid.',
  equation: String.raw`n = |\{p : \phi(x_p) < 0\}|`,
  inputs: {
    particles: socket(ParticlesWire, 'The particles.'),
    shape: optional([ShapeWire, ColliderWire], 'The region. Unwired, the count is 0.'),
  },
  outputs: { count: socket(NumberWire, 'Particles inside.', { unit: '1' }) },
  build(recorder, { particles, shape }) {
    if (!shape) return { count: numberOf(recorder.zeros('f32', SINGLE), '1') };
    const source =
      'fn main(particle: u32) { args::reduce_count(f32(args::shape::distance_to(args::position()) < 0.0)); }';
    const args = { shape: query(shape), position: own(particles.attributes.position) };
    return {
      count: numberOf(
        recorder.kernel({ module: { source }, over: particles, args, reduce: { count: ['f32', 'sum'] } }).count,
        '1',
      ),
    };
  },
});
