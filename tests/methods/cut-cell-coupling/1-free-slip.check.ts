import type { GraphEditor } from '../../../src/graph/edits.ts';
import { minus, readMesh } from '../fem-and-rigid-solids/solids.ts';
import { type Check, largest } from '../harness/check.ts';
import { readFaces } from '../harness/read.ts';

const SPEED = 'Fastest liquid';

const HINGE = [3, 0, -1].map((part) => part / Math.sqrt(10));
const TILT = (Math.acos(2 / Math.sqrt(14)) * 180) / Math.PI;
const PLATE = {
  dim: 3,
  resolution: 32,
  'strip.counts': [16, 1, 16],
  turn: HINGE.map((part) => TILT * part),
  along: HINGE,
};

function voxelise(editor: GraphEditor): void {
  editor.add('solid', { type: 'solid-collider', inputs: { elastic: 'sim.elastic', domain: 'domain.domain' } });
  editor.add('voxels', {
    type: 'solid-fractions',
    params: { solids: 'voxel' },
    inputs: { domain: 'domain.domain', collider: 'solid.collider' },
  });
  editor.add('project', {
    type: 'group',
    version: 1,
    group: 'projection',
    inputs: {
      velocity: 'sim.velocity',
      open: 'voxels.open',
      solidVelocity: 'voxels.velocity',
      liquid: 'liquid.levelSet',
      dt: 'substep.dt',
    },
  });
  editor.connect('project.velocity', 'end.velocity');
  editor.connect('sim.elastic', 'end.elastic');
}

export default {
  title: 'Free slip at the true surface',
  about: `An elastic strip at 30° moves along itself at 1 m/s, through a disc of still liquid on 64² cells; in 3D a plate with the normal (1, 2, 3), on 32³. Exactly, nothing changes in a step.
Speeds are taken on faces of the liquid that are at least 5% open. The baseline makes voxels of the solid.`,
  graph: 'sliding-strip',
  cases: [
    { name: 'Strip' },
    { name: 'Plate, 3D', set: PLATE, slow: true },
    { name: 'Voxels', edit: voxelise, mustFail: [SPEED], slow: true },
    { name: 'Voxels, 3D', edit: voxelise, set: PLATE, mustFail: [SPEED], slow: true },
  ],
  async measure(start) {
    const simulation = await start({ watch: ['couple.open'] });
    const before = await readMesh(simulation);
    const open = await readFaces(simulation, 'couple.open');
    await simulation.advance();
    const { faces } = await readFaces(simulation, 'end.velocity');
    const wet = faces.flatMap((samples, axis) =>
      samples.filter(
        ({ position }, face) =>
          open.faces[axis][face].value >= 0.05 && Math.hypot(...position.map((x) => x - 0.5)) < 0.4,
      ),
    );
    const after = await readMesh(simulation);
    const changes = after.velocity.map((velocity, vertex) => Math.hypot(...minus(velocity, before.velocity[vertex])));
    return {
      figures: {
        [SPEED]: { value: largest(wet.map(({ value }) => value)), max: 1e-3, unit: 'm/s' },
        "Largest change of the solid's velocity": { value: largest(changes), max: 1e-3, unit: 'm/s' },
        Warnings: { value: simulation.warnings.length, max: 0 },
      },
    };
  },
} satisfies Check;
