import type { GraphEditor } from '../../../src/graph/edits.ts';
import { type Check, sum } from '../harness/check.ts';
import { axesOf, type Particle, readParticles } from '../harness/read.ts';
import { advanceTo } from '../harness/scene.ts';
import { DX } from './drop.ts';

const [LINEAR, ANGULAR] = ['Change of momentum', 'Change of angular momentum'];

function momentaOf(particles: readonly Particle[]) {
  const axes = axesOf(particles[0].position.length);
  const about = (a: number, b: number): number =>
    sum(
      particles.map(
        ({ mass, position: x, velocity: v, affine: c }) =>
          mass * ((x[a] - 0.5) * v[b] - (x[b] - 0.5) * v[a] + ((c[b][a] - c[a][b]) * DX ** 2) / 4),
      ),
    );
  return {
    linear: axes.map((axis) => sum(particles.map(({ mass, velocity }) => mass * velocity[axis]))),
    angular: axes.length === 2 ? [about(0, 1)] : [about(1, 2), about(2, 0), about(0, 1)],
    scale: sum(particles.map(({ mass, velocity }) => mass * Math.hypot(...velocity))),
  };
}

const distance = (a: number[], b: number[]): number => Math.hypot(...a.map((value, axis) => value - b[axis]));

function parentAlone(editor: GraphEditor): void {
  const step = editor.inside('step');
  step.link('sort.particles', 'g2p.particles');
  step.link('g2p.particles', 'deform.particles');
}

export default {
  title: 'A free drop keeps both momenta',
  about: `A spinning ellipse of semi-axes 0.3 and 0.1 takes 300 explicit steps, and an ellipsoid 50. Momentum is measured against the final Σ m |v|, and angular momentum against itself.`,
  graph: 'tense-drop',
  set: {
    integrator: 'explicit',
    dt: 4e-4,
    steps: 50,
    centre: [0.51, 0.49, 0.5],
    axes: [0.3, 0.1, 0.15],
    tilt: 0.5,
    spin: 1,
  },
  quick: { steps: 10 },
  cases: [
    { name: '2D' },
    { name: '3D', set: { dim: 3 }, slow: true },
    { name: 'Massless samples', set: { 'step.massless': true }, mustFail: [LINEAR, ANGULAR], slow: true },
    { name: 'G2P to the parent alone', edit: parentAlone, mustFail: [LINEAR, ANGULAR], slow: true },
    {
      name: "Advected by the grid's velocity at the parent",
      edit: (editor) => editor.inside('step').link('weights.weights', 'advect.weights'),
      mustFail: [ANGULAR],
      mustHold: [LINEAR],
      slow: true,
    },
  ],
  async measure(start, { dim }) {
    const simulation = await start();
    const before = momentaOf(await readParticles(simulation));
    await advanceTo(simulation, dim === 3 ? 1 : 6);
    const after = momentaOf(await readParticles(simulation));
    return {
      figures: {
        [LINEAR]: { value: distance(after.linear, before.linear) / after.scale, max: 1e-4 },
        [ANGULAR]: { value: distance(after.angular, before.angular) / Math.hypot(...before.angular), max: 1e-4 },
      },
    };
  },
} satisfies Check;
