import { type Case, type Check, mean, within } from '../harness/check.ts';
import { readParticles } from '../harness/read.ts';
import { advanceTo } from '../harness/scene.ts';
import { type Edit, together } from './edits.ts';

const SPEED = 'Mean speed of the water';
const ANGLE = (20 * Math.PI) / 180;
const TIME = 0.3;

const alone: Edit = (editor) => editor.disconnect('seedSolid.shape');

const overPlane = (params: object): Edit =>
  together(alone, (editor) => {
    editor.add('plane', { type: 'half-space', params: { ...params } });
    editor.add('collider', { type: 'collider', inputs: { shape: 'plane.shape' } });
    for (const id of ['seedLiquid', 'step']) editor.link('collider.collider', `${id}.collider`);
  });

const SLOPE = overPlane({ point: [0.5, 0.3, 0], normal: [Math.sin(ANGLE), Math.cos(ANGLE), 0] });
const LIFT = overPlane({ point: { expr: '[0, 0.2 + 0.5 * time, 0]' } });
const BLOCK = { waterAt: [0.4, 0.33, 0.5], waterSize: [0.25, 0.2, 4] };
const THIN = { dim: 3, tank: [1, 1, 0.125], waterAt: [0.5, 0, 0] };
const unseen: Edit = (editor) => editor.inside('step').disconnect('predictLiquid.collider');

interface Flow extends Case {
  /** The exact velocity along a direction. Without it, the water is at rest. */
  readonly along?: { readonly direction: number[]; readonly speed: number };
}

const SLIDING = { direction: [Math.cos(ANGLE), -Math.sin(ANGLE)], speed: 9.81 * Math.sin(ANGLE) * TIME };

const cases: Flow[] = [
  { name: 'A still pool', edit: alone },
  { name: 'A full tank', set: { waterSize: [4, 4, 4] }, edit: alone },
  { name: 'A still pool on a slope', edit: SLOPE },
  { name: '3D, a still pool on a slope', set: THIN, edit: SLOPE },
  { name: 'Sliding down a slope', set: BLOCK, edit: SLOPE, along: SLIDING },
  { name: 'On a rising floor', edit: LIFT, along: { direction: [0, 1], speed: 0.5 } },
  { name: 'A still pool, the slope left out of the solve', edit: together(SLOPE, unseen), mustFail: [SPEED] },
];

export default {
  title: "The liquid's walls",
  about: `Water alone, for ${TIME} s at 64². A pool 0.5 m deep must stay still, over a flat floor or a collider that slopes by 20°, and so must a tank with no free surface. A block must slide down that slope at
g sin 20° t, and a pool must rise with its floor, each within 5%.`,
  graph: 'iq-mpm/ball',
  set: { radius: 0 },
  cases: cases.map((item) => ({ ...item, slow: true })),
  async measure(start, _, item) {
    const { along } = item as Flow;
    const simulation = await start();
    await advanceTo(simulation, TIME * simulation.fps);
    const velocities = (await readParticles(simulation, 'end.liquid')).map(({ velocity }) => velocity);
    const speed = along
      ? within(
          mean(velocities.map(([x, y]) => x * along.direction[0] + y * along.direction[1])),
          along.speed,
          0.05 * along.speed,
          'm/s',
        )
      : { value: mean(velocities.map((velocity) => Math.hypot(...velocity))), unit: 'm/s', max: 0.02 };
    return { figures: { [SPEED]: speed, Warnings: { value: simulation.warnings.length, max: 0 } } };
  },
} satisfies Check;
