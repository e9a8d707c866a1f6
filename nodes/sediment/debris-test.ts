import { own } from '../../src/data/code.ts';
import type { Data } from '../../src/data/data.ts';
import { NodeFieldWire } from '../../src/data/fields.ts';
import { type Particles, ParticlesWire, withAttributes } from '../../src/data/particles.ts';
import { defineNode, live, optional, socket, structural } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { onSitesOf } from '../grid/sampling.ts';
import { numbersOf } from '../grid/sockets.ts';
import { type Part, partsOf, stateOf } from '../materials/binding.ts';
import { MaterialWire, SAND_PAPER } from '../materials/material.ts';
import { momentumOf } from '../transfer/deposit.ts';
import { occupiedTiles, stencilArgs } from '../transfer/node-bins.ts';
import { checkOnNodes, type Weights, WeightsWire } from '../transfer/weights.ts';
import { packingOf } from './packing.ts';

/** Each particle's density estimate, over what it would be amid its like at rest. */
function packingAt(recorder: Recorder, particles: Particles, weights: Weights, masses: Data, gradient?: Data): Data {
  const { dim, attributes } = particles;
  const values = recorder.compute('vec4f', `vec4f(${gradient ? 'package::lib::space::to_3d(slope)' : 'vec3f()'}, m)`, {
    m: masses,
    ...(gradient && { slope: onSitesOf(recorder, masses, gradient) }),
  });
  const tiles = recorder.fewThreads ? occupiedTiles(recorder, particles, weights) : undefined;
  const { estimate } = recorder.kernel({
    module: 'sediment/density',
    over: particles,
    walk: tiles,
    args: { ...stencilArgs(weights, tiles?.side), values, tiles: tiles?.code, position: own(attributes.position) },
    write: { estimate: 'f32' },
  });
  const args = { estimate, mass: attributes.mass, volume: attributes.volume, room: weights.domain.dx ** dim };
  return recorder.compute('f32', 'estimate / max(mass, 1e-30) * (volume / room)', args, particles);
}

/** With no particle, that of a body at rest. */
function meanPacking(recorder: Recorder, particles: Particles, weights: Weights): Data {
  const { mass } = momentumOf(recorder, particles, weights, undefined);
  const each = packingAt(recorder, particles, weights, mass, packingOf(recorder, particles, weights).massGradient);
  const total = recorder.reduce('f32', 'sum', 'each', { each }, particles);
  return recorder.compute('f32', 'select(1.0, total / f32(count), count > 0u)', { total, count: particles.count });
}

/** Puts a branch's strain to rest on the particles that are packed too loosely. */
function relaxed(recorder: Recorder, particles: Particles, { branch, member, matter }: Part, least: Data): Particles {
  const { stored } = matter(particles);
  const names = [...Object.keys(stateOf(branch, particles)), 'loosening'].map(stored);
  const changes = names.flatMap((name) => {
    const strain = particles.attributes[name];
    if (!strain) return [];
    const source = `fn main(particle: u32) {
      @if(member) if !args::member::holds() { return; }
      if args::packing() < args::least() { args::set_strain(${strain.type}()); }
    }`;
    const args = { member, least, packing: own(particles.attributes.packing) };
    return [[name, recorder.kernel({ module: { source }, over: particles, args, write: { strain } }).strain]];
  });
  return withAttributes(particles, Object.fromEntries(changes));
}

export default defineNode({
  type: 'debris-test',
  label: 'Debris Test',
  keywords: 'sand sediment density volume gain',
  help: 'Grains that have parted from the bulk lose their strain, and so bear no stress until they are packed again. They keep their spin. It belongs after Return Mapping and before Advect.',
  equation: String.raw`\rho_p = \sum_i N_i(x_p) \, (m_i + \nabla m_i \cdot (x_p - x_i))
    F_p \leftarrow I \quad \text{if } \rho_p < k \, \text{mean}(\rho_p^0)`,
  citation: SAND_PAPER,
  adds: ['packing'],
  inputs: {
    particles: socket(ParticlesWire, 'Where they were for P2G.', { needs: ['mass', 'volume'] }),
    material: socket(MaterialWire, 'What they are made of.'),
    weights: socket(WeightsWire, 'The same as for P2G.'),
    mass: socket(NodeFieldWire, 'From P2G.', { unit: 'kg' }),
    massGradient: optional(NodeFieldWire, 'From Volume Fraction. Unwired, the estimate is blurred.', { unit: 'kg/m' }),
    first: optional(
      ParticlesWire,
      'The particles as seeded, which give the mean. Unwired or empty, the density at rest takes its place.',
      { needs: ['mass', 'volume', 'velocity'] },
    ),
  },
  params: {
    threshold: live.number(1, 'The multiple of the first mean density below which a particle is debris.', { min: 0 }),
    applies: structural.choice(
      ['granular', 'all'],
      'To material that bears no tension, or to all. A jelly would crumble from its surface inwards.',
    ),
  },
  outputs: {
    particles: socket(ParticlesWire, 'With "packing": the estimate over the mass of a cell at rest.'),
  },
  build(recorder, { particles, material, weights, mass, massGradient, first, threshold, applies }) {
    checkOnNodes(weights);
    const parts = partsOf(recorder, particles, material).filter(({ branch }) => applies === 'all' || branch.granular);
    if (!parts.length) return { particles };
    const packing = packingAt(recorder, particles, weights, numbersOf('mass', mass), massGradient?.values);
    const mean = first ? meanPacking(recorder, first, weights) : 1;
    const least = recorder.compute('f32', 'share * mean', { share: threshold.value, mean });
    const measured = withAttributes(particles, { packing });
    return { particles: parts.reduce((now, part) => relaxed(recorder, now, part, least), measured) };
  },
});
