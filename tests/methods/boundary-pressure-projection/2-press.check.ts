import { readBodies } from '../fem-and-rigid-solids/solids.ts';
import { type Check, within } from '../harness/check.ts';
import { advanceTo } from '../harness/scene.ts';

const [NARROW, WIDE] = ['Acceleration of the narrow piston', 'Acceleration of the wide piston'];

export default {
  title: 'Hydraulic press',
  about: `Pistons of 50 kg close joined cylinders 0.25 and 0.5 m wide, on 64² cells, for 10 steps of 5 ms. The pressure is g (A₁ + A₂) / (A₁² / m₁ + A₂² / m₂) = 1176 Pa, within 3%, and so are the accelerations
that follow from it. With no constant pressure, both pistons fall.`,
  graph: 'hydraulic-press',
  set: { fps: 200 },
  quick: { resolution: 32 },
  cases: [
    { name: '2D', slow: true },
    { name: '3D', set: { dim: 3, resolution: 32 }, slow: true },
    { name: 'Projection alone', set: { enclosed: 'projection-only' }, mustFail: [NARROW, WIDE], slow: true },
  ],
  async measure(start) {
    const simulation = await start();
    await advanceTo(simulation, 10);
    const { momentum, mass } = await readBodies(simulation);
    const acceleration = (body: number) => momentum[body][1] / mass[body][0] / simulation.time;
    return {
      figures: {
        Pressure: within((await simulation.probes()).pressure, 1176, 35, 'Pa'),
        [NARROW]: within(acceleration(0), -3.92, 0.118, 'm/s²'),
        [WIDE]: within(acceleration(1), 1.96, 0.059, 'm/s²'),
      },
    };
  },
} satisfies Check;
