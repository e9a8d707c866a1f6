import { liveRows } from '../../../nodes/energy/particle-block.ts';
import { sumOf } from '../../../nodes/energy/terms.ts';
import { dot } from '../../../nodes/solver/vectors.ts';
import { NeighboursWire } from '../../../nodes/sph/neighbours.ts';
import { PairOperators } from '../../../nodes/sph/operators.ts';
import { Code } from '../../../src/data/code.ts';
import { EnergyWire } from '../../../src/data/energy.ts';
import { ParticlesWire, withAttributes } from '../../../src/data/particles.ts';
import { NumberWire, numberOf } from '../../../src/data/small.ts';
import { defineNode, socket } from '../../../src/eval/node.ts';
import { type Check, sum, within } from '../harness/check.ts';
import { readSmall } from '../harness/read.ts';
import { distance } from '../mpm-lagrangian-forces/meshes.ts';
import { ADRIFT, ADRIFT_3D, readAll } from './liquid.ts';

/** The share of its viscosity that the lattice shows in a shear along an axis, summed in doubles. */
function shareOfViscosity(dim) {
  const steps = [-1, 0, 1];
  const terms = steps.flatMap((x) =>
    steps.flatMap((y) =>
      (dim === 3 ? steps : [0]).map((z) => {
        const r = Math.hypot(x, y, z);
        const slope = ((dim === 2 ? 30 / 32 : 45 / 64) / Math.PI) * (2 - r) ** 2;
        return r && ((dim + 2) * slope * (x * y) ** 2) / (r * (r * r + 0.04));
      }),
    ),
  );
  return sum(terms);
}

const [particlesSocket, neighboursSocket] = [socket(ParticlesWire, ''), socket(NeighboursWire, '')];

const probe = defineNode({
  type: 'operator-probe',
  label: 'Operator Probe',
  help: '',
  inputs: { particles: particlesSocket, neighbours: neighboursSocket, energy: socket(EnergyWire, '') },
  outputs: { particles: particlesSocket, skew: socket(NumberWire, '') },
  build(recorder, { particles, neighbours, energy }) {
    const { position } = particles.attributes;
    const { divergence } = new PairOperators(recorder, particles, neighbours).differences(position);
    const [a, b] = [1, 2].map((seed) => {
      const noise = `package::lib::space::from_3d(fract(vec3f(0.618, 0.755, 0.57) * f32((index * index + ${seed}u) * ${seed}u % 997u)) - 0.5)`;
      return {
        kind: 'Unknowns',
        blocks: { particles: recorder.compute(position.type, noise, {}, liveRows(particles)) },
      };
    });
    const [ofA, ofB] = [a, b].map((u) => sumOf(recorder, energy).product(u, u));
    const skew = recorder.compute('f32', 'abs(one - other) / (sqrt(size) * sqrt(image))', {
      one: dot(recorder, a, ofB),
      other: dot(recorder, b, ofA),
      size: dot(recorder, a, a),
      image: dot(recorder, ofB, ofB),
    });
    const bent = 'package::lib::space::from_3d(vec3f(0.5 * (position.y - 0.2) * (position.y - 0.2), 0.0, 0.0))';
    const shear = {
      ...a,
      blocks: { particles: recorder.compute(position.type, bent, { position }, liveRows(particles)) },
    };
    const drag = energy.terms[1].product(shear, shear).blocks.particles;
    return { particles: withAttributes(particles, { divergence, drag }), skew: numberOf(skew) };
  },
});

const cutShort = defineNode({
  type: 'cut-short',
  label: 'Cut Short',
  help: '',
  inputs: { neighbours: neighboursSocket },
  outputs: { neighbours: neighboursSocket },
  build(recorder, { neighbours }) {
    const counts = recorder.compute('u32', 'min(counts, 6u)', { counts: neighbours.counts });
    return {
      neighbours: { ...neighbours, counts, code: new Code('sph/neighbours', { ...neighbours.code.args, counts }) },
    };
  },
});

const wire = (neighbours) => (editor) => {
  const add = (id, type, inputs, params?) => editor.add(id, { type, inputs, params });
  add('search', 'neighbour-search', { particles: 'seed.particles', domain: 'domain.domain' });
  add('cut', 'cut-short', { neighbours: 'search.neighbours' });
  add('density', 'sph-density', { particles: 'seed.particles', neighbours });
  const measured = { particles: 'density.particles', neighbours };
  add('dt', 'math', {}, { formula: '0.002', unit: 's' });
  add('pressure', 'incompressibility-potential', measured);
  add(
    'viscous',
    'viscosity-potential',
    { ...measured, dt: 'dt.number', energy: 'pressure.energy' },
    { viscosity: 200 },
  );
  add('operators', 'operator-probe', { ...measured, energy: 'viscous.energy' });
};
const whole = { nodes: [probe, cutShort], edit: wire('search.neighbours') };

export default {
  title: 'The operators on a lattice',
  about: `A lattice of 20 x 20 or 10 x 10 x 10 particles. For one in the middle, J and the divergence of u = x over the dimension are sums over the lattice.
So is the share of the viscosity that it shows in a shear along an axis.
The skew is |a . A b - b . A a| over |a| |A b|, for two scrambled vectors, the Hessian A of both potentials, and a lattice jittered by 0.2 spacings. The baseline keeps six neighbours each.`,
  graph: 'sph/tank',
  set: ADRIFT,
  cases: [
    { name: '2D', ...whole },
    { name: '3D', ...whole, set: ADRIFT_3D, slow: true },
    { name: 'Lists cut short', ...whole, edit: wire('cut.neighbours'), mustFail: ['J', 'Divergence', 'Skew'] },
  ],
  async measure(start, { dim = 2, block, corner }) {
    const watch = ['operators.particles', 'operators.skew'];
    const middle = corner.map((low, axis) => low + block[axis] / 2);
    const [inner] = (await readAll(await start({ watch }), watch[0])).sort(
      (a, b) => distance(a.position, middle) - distance(b.position, middle),
    );
    const [skew] = await readSmall(await start({ watch, set: { 'seed.jitter': 0.4 } }), watch[1]);
    return {
      figures: {
        J: within(inner.volumeRatio, dim === 2 ? 0.9991 : 1, 1e-3),
        Divergence: within(inner.divergence / dim, dim === 2 ? 0.885 : 0.956, 0.005),
        Viscosity: within(-(inner.drag[0] * 0.002) / (200 * inner.volume), shareOfViscosity(dim), 0.005),
        Skew: { value: skew, max: 1e-4 },
      },
    };
  },
} satisfies Check;
