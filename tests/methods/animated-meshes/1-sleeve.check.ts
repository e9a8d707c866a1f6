import type { Check } from '../harness/check.ts';
import { readParticles } from '../harness/read.ts';
import { advanceTo } from '../harness/scene.ts';
import { NO_SURFACE_VELOCITY, referenceArm } from './arm.ts';

const FROM = 3.5;
const FRAMES = 18;

export default {
  title: 'A sleeve of honey rides a bending arm',
  about: `The \`honey-pour\` preset at resolution 40, with no jug and no gravity. A ball of honey surrounds the forearm from 3.5 to 4.25 s of the clip, as the elbow bends fastest.
The arm is posed again in doubles, from the glTF specification. Slip is the mean distance between where a particle within a cell of the skin
ends and where its nearest triangle's motion would take it, over that triangle's mean travel. It is not zero for a perfect coat, which also turns about the skin.
Inside counts the particles whose winding number about the exact mesh exceeds 1/2. The bound on slip is our choice.`,
  graph: 'honey-pour',
  set: {
    resolution: 40,
    'armMesh.offset': FROM,
    'liquid.gravity': [0, 0, 0],
    'fill.centre': [0.2, 0.075, 0.07],
    'fill.radius': 0.04,
    'fill.height': 0.08,
    'jugMesh.speed': 0,
  },
  cases: [
    { name: '2D', set: { dim: 2 } },
    { name: '3D', slow: true },
    { name: '3D, Stokes', set: { 'liquid.solver': 'stokes' }, slow: true },
    { name: '2D, no surface velocity', set: { dim: 2, ...NO_SURFACE_VELOCITY }, mustFail: ['Slip'] },
    { name: '3D, no surface velocity', set: NO_SURFACE_VELOCITY, mustFail: ['Slip'], slow: true },
  ],
  async measure(start, { resolution }) {
    const [simulation, arm] = [await start(), await referenceArm()];
    const before = await readParticles(simulation);
    await advanceTo(simulation, FRAMES);
    const [after, end] = [await readParticles(simulation), FROM + FRAMES / 24];
    const { share, travel } = arm.slip([before, FROM], [after, end], 0.35 / Number(resolution));
    return {
      figures: {
        "Skin's travel": { value: 1000 * travel, unit: 'mm', min: 15 },
        Slip: { value: 100 * share, unit: '%', max: 20 },
        Inside: { value: arm.countInside(after, end), max: 0 },
      },
    };
  },
} satisfies Check;
