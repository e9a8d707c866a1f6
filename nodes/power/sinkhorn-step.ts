import { own, uint } from '../../src/data/code.ts';
import { BooleanWire, booleanOf, NumberWire, numberOf } from '../../src/data/small.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { checkPlan, POWER_PAPER, planInputs, ScalingsWire } from './transport.ts';

const module = 'power/sinkhorn';

export default defineNode({
  type: 'sinkhorn-step',
  label: 'Sinkhorn Step',
  keywords: 'power optimal transport plan',
  help: 'Scales the cells so that each is just full, and then the particles so that each places just its volume. It belongs in a Repeat zone.',
  equation: String.raw`s_j = \frac{V_j}{\sum_p K_{pj} s_p + z_j}
    s_p = \frac{V_p}{\sum_j K_{pj} s_j}`,
  citation: POWER_PAPER,
  inputs: planInputs,
  params: {
    tolerance: live.number(0.01, 'It has converged when no particle changes by more than this share.', {
      above: 0,
      max: 1,
    }),
  },
  outputs: {
    scalings: socket(ScalingsWire, 'One iteration on.'),
    error: socket(NumberWire, "The greatest relative change of a particle's scaling.", { unit: '1' }),
    converged: socket(BooleanWire, 'For Repeat End.'),
  },
  build(recorder, { kernel, scalings, tolerance }) {
    checkPlan({ kernel, scalings });
    const { particles, grid, gaussians, cover, capacity, air } = kernel;
    const { of_cells: ofCells, supplies } = recorder.kernel({
      module,
      entry: 'scale_cells',
      over: cover,
      args: {
        grid: grid.code,
        cover: cover.code,
        places: cover.places,
        gaussians,
        capacity,
        air,
        of_particles: scalings.ofParticles,
      },
      scatter: { of_cells: scalings.ofCells, supplies: ['f32', cover.pairs] },
    });
    const { scaling, change } = recorder.kernel({
      module,
      entry: 'scale_particle',
      over: particles,
      args: {
        gaussians,
        supplies,
        starts: cover.starts,
        room: uint(cover.pairs.capacity),
        before: own(scalings.ofParticles),
      },
      write: { scaling: 'f32', change: 'f32' },
    });
    const { error: greatest } = recorder.kernel({
      module,
      entry: 'greatest_change',
      over: particles,
      args: { change },
      reduce: { error: ['f32', 'max'] },
    });
    const error = recorder.compute('f32', 'max(greatest, 0.0)', { greatest });
    const goal = tolerance.value;
    return {
      scalings: { ...scalings, ofParticles: scaling, ofCells, error, goal },
      error: numberOf(error, '1'),
      converged: booleanOf(recorder.compute('f32', 'f32(error <= goal)', { error, goal })),
    };
  },
});
