import { determinant, fromColumns, plusIdentity } from '../../support/continuum.ts';
import { type Check, largest, within } from '../harness/check.ts';

const MU = 1e5;
const PLAIN = { law: 'fixed-corotated' };
const POPS = { mustFail: ['Shear energy over μ', 'Shear stress over μ'], mustHold: ['J'] };

export default {
  title: 'Freezing adds no energy',
  about: `A liquid with J = 0.9 is given a simple shear of 5, and then freezes into a solid with μ = 1e5 Pa. It must keep its J, and have no shear energy or stress.
The μ term of the plain fixed corotated law has the energy μ d (0.9^(1/d) − 1)²: 5.27e-3 μ in 2D and 3.57e-3 μ in 3D.
A liquid that gives off half its latent heat must stay liquid, and a solid that takes up half must stay solid.`,
  graph: 'sheared-and-frozen',
  cases: [
    { name: '2D' },
    { name: '3D', set: { dim: 3 }, slow: true },
    { name: '2D, fixed corotated', set: PLAIN, ...POPS },
    { name: '3D, fixed corotated', set: { ...PLAIN, dim: 3 }, ...POPS, slow: true },
  ],
  async measure(start, { dim = 2 }) {
    const simulation = await start({ watch: ['stress.particles'] });
    await simulation.advance();
    const reading = await simulation.read('stress.particles');
    const { attributes, count } = reading.value;
    const matrices = async (name) => {
      const planes = await reading.download(attributes[name], reading.single(count)[0]);
      return Array.from(planes[0], (_, row) => fromColumns(planes.map((plane) => plane[row])));
    };
    const stresses = (await matrices('stress')).map((stress) => Math.hypot(...stress.flat()));
    const drift = largest((await matrices('deformation')).map((strain) => determinant(plusIdentity(strain)) - 0.9));
    const liquidShare = async (set) => (await (await start({ set })).probes()).liquidShare;
    return {
      figures: {
        'Shear energy over μ': { value: (await simulation.probes()).elastic / 0.5 ** Number(dim) / MU, max: 1e-8 },
        'Shear stress over μ': { value: largest(stresses) / MU, max: 1e-4 },
        J: within(0.9 + drift, 0.9, 1e-4),
        'Liquid when half frozen': { value: await liquidShare({ heat: -0.5 }), min: 1 },
        'Liquid when half melted': { value: await liquidShare({ heat: 0.5, phase: 0 }), max: 0 },
      },
    };
  },
} satisfies Check;
