import { type Check, within } from '../harness/check.ts';
import { projected } from './projected.ts';

const SCENES = {
  '256²': { resolution: 256, across: 24, layers: 16, radius: 0.012 },
  '64³': { dim: 3, resolution: 64, across: 8, layers: 6, radius: 0.035 },
};

export default {
  title: 'Hundreds of bubbles',
  about: `384 bubbles lie in rows in a pool, where there is room for 64 at first. All must be found, and the net flow out of each must be under 0.001 of the flow through its surface.
A cycle that covers the bubbles takes at most 20 iterations. The paper's, which sees them at zero pressure, reaches the same answer in more.`,
  graph: 'constraint-bubbles/bubbly-pool',
  cases: Object.entries(SCENES).flatMap(([name, set]) => [
    { name, set, slow: true },
    {
      name: `${name}, the paper's cycle`,
      set: { ...set, cycle: 'liquid' },
      mustFail: ['Iterations'],
      mustHold: ['Net flow over gross'],
      slow: true,
    },
    { name: `${name}, free surface`, set: { ...set, bubbles: false }, mustFail: ['Net flow over gross'], slow: true },
  ]),
  async measure(start, { across, layers }) {
    const { faces, probes } = await projected(await start());
    const spacing = [1 / Number(across), 0.7 / Number(layers), 1 / Number(across)];
    const flows = new Map();
    for (const { position, outwards, value } of faces.filter(
      ({ outwards, position }) => outwards && position[1] < 0.7,
    )) {
      const bubble = String(position.map((x, axis) => Math.floor(x / spacing[axis])));
      const [net, gross] = flows.get(bubble) ?? [0, 0];
      flows.set(bubble, [net + outwards * value, gross + Math.abs(value)]);
    }
    return {
      figures: {
        Bubbles: within(probes.bubbleCount, 384, 0),
        'Net flow over gross': {
          value: Math.max(...[...flows.values()].map(([net, gross]) => Math.abs(net) / gross)),
          max: 1e-3,
        },
        Iterations: { value: probes.iterations, max: 20 },
      },
    };
  },
} satisfies Check;
