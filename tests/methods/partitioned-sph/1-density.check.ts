import { type Check, within } from '../harness/check.ts';
import { readAll } from '../implicit-sph/liquid.ts';
import { distance } from '../mpm-lagrangian-forces/meshes.ts';

function measuring(editor) {
  const [particles, domain] = ['seed.particles', 'domain.domain'];
  const add = (id, type, inputs, params?) => editor.add(id, { type, inputs, params });
  add('onWalls', 'sample-walls', { domain });
  add('walls', 'boundary-volume', { samples: 'onWalls.samples', liquid: particles, domain });
  add('fixed', 'set-attribute', { particles: 'walls.samples' }, { name: 'volume', formula: '0.0003' });
  add('search', 'neighbour-search', { particles, domain });
  add('near', 'neighbour-search', { particles, domain, others: 'walls.samples' });
  add('measured', 'sph-density', {
    particles,
    neighbours: 'search.neighbours',
    samples: 'walls.samples',
    sampleNeighbours: 'near.neighbours',
  });
}

export default {
  title: 'Density, with samples on the walls',
  about: `A full lattice in its tank. The density in the middle is a sum over the lattice. That of a particle on the floor is measured with samples one radius apart, and again with half a radius.
The baseline gives every sample the same volume.`,
  graph: 'sph/floating',
  set: { tank: [0.2, 0.2, 0.2], block: [0.2, 0.2, 0.2], centre: [0.1, 0.16, 0.1], radius: 0.03 },
  cases: [
    { name: '2D' },
    { name: '3D', set: { dim: 3 }, slow: true },
    { name: 'A fixed volume', mustFail: ['Change with twice the samples'] },
  ],
  async measure(start, { dim = 2 }, { mustFail }) {
    const densitiesAt = async (perAxis, places) => {
      const edit = (editor) => {
        editor.disconnect('seed.collider');
        measuring(editor);
        editor.set('onWalls.perAxis', perAxis);
        if (mustFail) editor.link('fixed.particles', 'measured.samples');
      };
      const particles = await readAll(await start({ edit, watch: ['measured.particles'] }), 'measured.particles');
      return places.map((place) => particles.find(({ position }) => distance(position, place) < 1e-3).density / 1000);
    };
    const [middle, floor] = [
      [0.09, 0.09, 0.09],
      [0.09, 0.01, 0.09],
    ];
    const [[inner, coarse], [fine]] = [await densitiesAt(4, [middle, floor]), await densitiesAt(8, [floor])];
    return {
      figures: {
        'In the middle': within(inner, dim === 2 ? 1.0009 : 1, 1e-3),
        'On the floor': within(coarse, 1, 0.02),
        'Change with twice the samples': { value: 100 * Math.abs(fine / coarse - 1), unit: '%', max: 2 },
      },
    };
  },
} satisfies Check;
