import { type Check, within } from '../harness/check.ts';
import { follow } from '../harness/scene.ts';

/** The same solve over the whole step, from the old state, with no correction. */
function backwardEuler(editor) {
  const step = editor.inside('step');
  step.redirect('predict', (output) => (output === 'h' ? 'substep.dt' : `predict.${output}`));
  step.link('strain.particles', 'limit.particles');
}

export default {
  title: 'Semi-implicit step',
  about: `Taylor-Green vortices of Oldroyd-B liquid on 32 cells, with μ = 0.125, F_v = 0.04 and λ_b = 0.5 s, in steps of 20 ms with r = 0.5, r_s = 0.25 and one Stokes solve each. Slippery walls stand in for
periodic sides, with the same exact solution: the vortices turn back, to −0.389 of their first speed at 0.8 s. Particles carry the velocity and the stress.`,
  graph: 'polymer-vortices',
  cases: [
    { name: 'GS4', slow: true },
    { name: 'GS4, 3D', set: { dim: 3 }, slow: true },
    { name: 'Backward Euler', edit: backwardEuler, mustFail: ['Amplitude'], slow: true },
  ],
  async measure(start) {
    const curve = await follow(await start(), 'amplitude', 8);
    return { figures: { Amplitude: within(curve[8][1], -0.389, 0.006) } };
  },
} satisfies Check;
