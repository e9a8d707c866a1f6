import { node } from '../../support/graphs.ts';
import { type Check, sum, within } from '../harness/check.ts';
import { readParticles } from '../harness/read.ts';
import { advanceTo } from '../harness/scene.ts';
import { distance, readVertices } from './meshes.ts';

const [CARRIED, BELOW] = ['Force of the pins, over the weight', 'Particles below the rope'];

function separateGrids(editor) {
  editor.disconnect('meshed.particles');
  editor.connect('seed.particles', 'sim.disc');
  const inputs = { particles: 'sim.disc', material: 'jelly.material', domain: 'domain.domain' };
  const settings = { soundCourant: 0.5, maxStep: 'step.dt' };
  editor.add('apart', node('group', { ...inputs, ...settings }, { group: 'mpm-step', version: 1 }));
  editor.connect('apart.particles', 'end.disc');
}

export default {
  title: 'Hammock',
  about: `An MPM disc falls on a pinned rope of 41 vertices, under a drag of 8 per second. After 2 s the pins carry the weight of both, which is 14.08 N,
and the rope's middle is at the 0.358 m of an independent implementation. In 3D a ball falls on a cloth, whose height has no reference.`,
  graph: 'hammock',
  cases: [
    { name: 'Explicit' },
    { name: 'Semi-implicit', set: { integrator: 'semi-implicit', dt: 0.005 }, slow: true },
    { name: 'Backward Euler', set: { integrator: 'implicit', dt: 0.02 }, slow: true },
    { name: 'Explicit, 3D', set: { dim: 3 }, slow: true },
    { name: 'Backward Euler, 3D', set: { integrator: 'implicit', dt: 0.02, dim: 3 }, slow: true },
    { name: 'Separate grids', edit: separateGrids, mustFail: [CARRIED, BELOW], slow: true },
  ],
  async measure(start, { dim = 2 }) {
    const simulation = await start();
    await advanceTo(simulation, 20);
    const rope = await readVertices(simulation);
    const all = await readParticles(simulation);
    const apart = simulation.state.has('end.disc') ? await readParticles(simulation, 'end.disc') : [];
    const disc = [...all.slice(0, -rope.length), ...apart];
    const weight = 9.81 * sum([...all, ...apart].map(({ mass }) => mass));
    const fromAbove = ([x, , z = 0]) => [x, z];
    const heightAt = (point) => {
      const away = rope.map(({ position }) => distance(fromAbove(position), fromAbove(point)));
      return rope[away.indexOf(Math.min(...away))].position[1];
    };
    return {
      figures: {
        [CARRIED]: within((await simulation.probes()).reaction / weight, 1, 0.02),
        [BELOW]: { value: disc.filter(({ position }) => position[1] < heightAt(position)).length, max: 0 },
        ...(dim === 2 && {
          Weight: within(weight, 14.08, 0.01, 'N'),
          "The rope's middle": within(rope[20].position[1], 0.358, 0.02, 'm'),
        }),
      },
    };
  },
} satisfies Check;
