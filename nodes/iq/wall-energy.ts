import { Code, once, own } from '../../src/data/code.ts';
import { type Data, type ElementType, vectorType } from '../../src/data/data.ts';
import type { EnergyTerm, Inertia } from '../../src/data/energy.ts';
import type { Unknowns } from '../../src/data/operators.ts';
import { ParticlesWire } from '../../src/data/particles.ts';
import { ColliderWire } from '../../src/data/shapes.ts';
import { defineNode, live, optional, socket } from '../../src/eval/node.ts';
import { energyInput, energyOutput } from '../energy/sockets.ts';
import { nodesOf, onNodes, withTerm } from '../energy/terms.ts';
import { IQ_PAPER } from '../ghost/wires.ts';
import { query } from '../shapes/shape.ts';
import { gatherNodes } from '../transfer/gather-nodes.ts';
import { scatterNodes, vectorsIn } from '../transfer/scatter-nodes.ts';
import { WeightsWire } from '../transfer/weights.ts';

const module = 'iq/wall_energy';

export default defineNode({
  type: 'wall-energy',
  label: 'Wall Energy',
  keywords: 'penalty contact collider separate iq mpm',
  help: 'A spring on each particle that would end the step inside a wall or a collider. It only pushes, and only along the normal, so the solid slides with no friction and may leave.',
  equation: String.raw`E = \sum_p \frac{k_p}{2} \min(0, (x_p - x_c) \cdot n)^2, \quad k_p = \text{stiffness} \cdot \frac{m_p}{\Delta t^2}`,
  citation: IQ_PAPER,
  inputs: {
    energy: energyInput('inertia'),
    particles: socket(ParticlesWire, 'As P2G saw them.', { needs: ['mass'] }),
    weights: socket(WeightsWire, 'The same as for P2G. Their domain gives the walls.'),
    collider: optional(ColliderWire, 'The solids. Their contact and friction do not count.'),
  },
  params: { stiffness: live.number(20, "Beside a particle's own inertia over the step.", { above: 0 }) },
  outputs: energyOutput,
  build(recorder, { energy, particles, weights, collider, stiffness }) {
    const { domain } = weights;
    const vector = vectorType(domain.dim);
    const { position, mass } = particles.attributes;
    const planes = recorder.kernel({
      module,
      entry: 'find_planes',
      over: particles,
      args: {
        domain: domain.code,
        solid: query(collider),
        position: own(position),
        mass: own(mass),
        stiffness: stiffness.value,
        dt: (energy.inertia as Inertia).moving,
      },
      write: { spring: 'f32', gaps: vector, sides: vector, gap: collider && 'f32', normal: collider && vector },
    });
    const atParticles = (x: Unknowns) => own(gatherNodes(recorder, particles, weights, nodesOf(x)).value);
    const kernel = (entry: string, x: Unknowns, u?: Unknowns) => {
      const given = Object.fromEntries(Object.entries(planes).map(([name, data]) => [name, own(data)]));
      return { module, entry, over: particles, args: { ...given, x: atParticles(x), u: u && atParticles(u) } };
    };
    const summed = (entry: string, type: ElementType, x: Unknowns, u?: Unknowns): Data =>
      recorder.kernel({ ...kernel(entry, x, u), reduce: { result: [type, 'sum'] } }).result;
    const spread = (entry: string, x: Unknowns, u?: Unknowns): Unknowns => {
      const { result } = recorder.kernel({ ...kernel(entry, x, u), write: { result: vector } });
      const source = new Code('meshed/spread', { values: once(result), squared: entry === 'diagonal' });
      const sums = scatterNodes(recorder, particles, weights, source, domain.dim);
      return onNodes(domain, vectorsIn(recorder, sums, domain.dim));
    };
    const term: EnergyTerm = {
      value: (x) => summed('value', 'f32', x),
      change: (x, step) => summed('change', 'vec3f', x, step),
      gradient: (x) => spread('gradient', x),
      product: (x, u) => spread('product', x, u),
      diagonal: (x) => spread('diagonal', x),
    };
    return { energy: withTerm(energy, term) };
  },
});
