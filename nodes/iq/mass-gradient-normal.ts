import { own } from '../../src/data/code.ts';
import { vectorType } from '../../src/data/data.ts';
import { NodeFieldWire } from '../../src/data/fields.ts';
import { ParticlesWire, withAttributes } from '../../src/data/particles.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { IQ_PAPER } from '../ghost/wires.ts';
import { gatherNodes } from '../transfer/gather-nodes.ts';
import { WeightsWire } from '../transfer/weights.ts';

export default defineNode({
  type: 'mass-gradient-normal',
  label: 'Mass Gradient Normal',
  keywords: 'iq mpm surface outward',
  help: "A body's outward normal at its particles, from the slope of its mass on the grid. It is zero deep inside.",
  equation: String.raw`n_p = -\frac{\nabla m}{\|\nabla m\|}, \quad \nabla m = \sum_i m_i \nabla N_i(x_p)`,
  citation: IQ_PAPER,
  adds: ['normal'],
  inputs: {
    particles: socket(ParticlesWire, 'As P2G saw them.'),
    mass: socket(NodeFieldWire, 'From P2G.', { unit: 'kg' }),
    weights: socket(WeightsWire, 'The same as for P2G.'),
  },
  params: {
    flat: live.number(0.05, 'Where the mass changes by less than this share over a cell, there is no normal.', {
      min: 0,
    }),
  },
  outputs: { particles: socket(ParticlesWire, 'With "normal".') },
  build(recorder, { particles, mass, weights, flat }) {
    const vector = vectorType(particles.dim);
    const asVectors = recorder.compute(vector, `${vector}(mass)`, { mass: mass.values });
    const { value, gradient } = gatherNodes(recorder, particles, weights, asVectors);
    const source = `fn main(particle: u32) {
      let slope = transpose(args::gradient())[0] * args::dx() / max(args::value().x, 1e-30);
      if length(slope) > args::flat() { args::set_normal(-normalize(slope)); }
    }`;
    const args = { value: own(value), gradient: own(gradient), dx: weights.domain.dx, flat: flat.value };
    const normal = recorder.kernel({ module: { source }, over: particles, args, write: { normal: vector } });
    return { particles: withAttributes(particles, normal) };
  },
});
