import { type Case, type Check, mean, within } from '../harness/check.ts';
import { readParticles } from '../harness/read.ts';
import { advanceTo } from '../harness/scene.ts';
import { type Edit, together, withoutInterface } from './edits.ts';

type Phase = 'solid' | 'liquid';

const SPEED = 'Speed of the other phase along x';
const DRIFT = 0.2;
const SEEDS = { solid: 'seedSolid', liquid: 'seedLiquid' };
const OPEN = { 'domain.left': 'open', 'domain.right': 'open', 'domain.top': 'open', 'domain.bottom': 'open' };

const absent =
  (phase: Phase): Edit =>
  (editor) =>
    editor.disconnect(`${SEEDS[phase]}.shape`);

/** From the place where it would have been seeded, at the other phase. */
const emitted = (phase: Phase): Edit =>
  together(absent(phase), (editor) => {
    const { domain, material } = editor.node(SEEDS[phase]).inputs ?? {};
    const shape = phase === 'solid' ? 'body.shape' : 'water.shape';
    const inputs = { particles: `sim.${phase}`, domain, shape, ...(material && { material }) };
    const params = { start: 0.05, stop: 0.1, velocity: [phase === 'solid' ? -1.5 : 1.5, 0, 0] };
    editor.add('emit', { type: 'emit', params, inputs });
    editor.link('emit.particles', `step.${phase}`);
  });

interface Coming extends Case {
  readonly phase: Phase;
  readonly comes?: boolean;
}

const drifting = { solid: { flow: [DRIFT, 0, 0] }, liquid: { 'seedSolid.velocity': [DRIFT, 0, 0] } };
const leaving = { solid: { 'seedSolid.velocity': [0, 3, 0] }, liquid: { flow: [0, -3, 0] } };

const flat: Coming[] = (['solid', 'liquid'] as const).flatMap((phase) => [
  { name: `No ${phase}`, phase, set: drifting[phase], edit: absent(phase) },
  { name: `The ${phase} leaves`, phase, set: { ...drifting[phase], ...leaving[phase] } },
  { name: `The ${phase} comes later`, phase, comes: true, edit: emitted(phase) },
]);

const cases: Coming[] = [
  ...flat,
  ...flat.map((item) => ({ ...item, name: `3D, ${item.name.toLowerCase()}`, set: { ...item.set, dim: 3 } })),
  {
    name: 'The liquid comes later, no interface',
    phase: 'liquid',
    comes: true,
    edit: together(emitted('liquid'), withoutInterface),
    mustFail: [SPEED],
  },
];

export default {
  title: 'A phase that is absent, leaves or comes later',
  about: `A disc and a block of water lie apart with no gravity, at 32² and 32³, between open sides. Where one phase is absent or flies out, the other must drift on at ${DRIFT} m/s.
Where one is emitted after 50 ms, at the other, it must set that moving. All is measured after 0.3 s.`,
  graph: 'iq-mpm/ball',
  set: {
    ...OPEN,
    resolution: 32,
    dt: 0.01,
    gravity: [0, 0, 0],
    radius: 0.1,
    ballAt: [0.65, 0.5, 0.5],
    waterAt: [0.3, 0.5, 0.5],
    waterSize: [0.2, 0.2, 0.2],
  },
  cases: cases.map((item) => ({ ...item, slow: true })),
  async measure(start, _, item) {
    const { phase, comes } = item as Coming;
    const simulation = await start();
    await advanceTo(simulation, 15);
    const { length } = await readParticles(simulation, `end.${phase}`);
    const other = await readParticles(simulation, phase === 'solid' ? 'end.liquid' : 'end.solid');
    const speed = Math.abs(mean(other.map(({ velocity }) => velocity[0])));
    return {
      figures: {
        'Particles of the phase': comes ? { value: length, min: 100 } : { value: length, max: 0 },
        [SPEED]: comes ? { value: speed, unit: 'm/s', min: 0.1, max: 1.5 } : within(speed, DRIFT, 1e-3, 'm/s'),
        Warnings: { value: simulation.warnings.length, max: 0 },
      },
    };
  },
} satisfies Check;
