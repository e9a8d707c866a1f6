import { type Check, largest, within } from '../harness/check.ts';
import { readNodes } from '../harness/read.ts';

const [CENTRE, PROFILE] = ['u at the centre', 'Largest error in u'];

export default {
  title: 'Mixture projection',
  about: `In a sealed unit box of 64² or 32³ cells, sediment with δ = sin²(πy) / 2 sinks at 1 m/s through still fluid. The projection must give u = δ / (1 − δ) upwards, which is 1 m/s at the centre, within 2%.
The baseline has the same right-hand side and a constant-coefficient matrix, by a thousandth of the fraction at a thousand times the speed. It gives u = δ.`,
  graph: 'sediment-mixture/displacement',
  cases: [2, 3].flatMap((dim) => {
    const set = { dim, resolution: dim === 2 ? 64 : 32 };
    return [
      { name: `${dim}D`, set, slow: dim === 3 },
      { name: `${dim}D, fractions averaged through cells`, set: { ...set, 'project.averaging': 'cells' }, slow: true },
      {
        name: `${dim}D, constant coefficients`,
        set: { ...set, scale: 0.001 },
        mustFail: [CENTRE, PROFILE],
        slow: dim === 3,
      },
    ];
  }),
  async measure(start) {
    const { nodes } = await readNodes(await start({ watch: ['project.velocity'] }), 'project.velocity');
    const exact = (y: number) => 1 / (2 / Math.sin(Math.PI * y) ** 2 - 1);
    const errors = nodes.flatMap((plane, axis) =>
      plane.map(({ position, value }) => value - (axis === 1 ? exact(position[1]) : 0)),
    );
    const centre = nodes[1].find(({ position }) => position.every((x) => x === 0.5));
    return {
      figures: {
        [CENTRE]: within(centre?.value ?? Number.NaN, 1, 0.02, 'm/s'),
        [PROFILE]: { value: largest(errors), unit: 'm/s', max: 0.02 },
      },
    };
  },
} satisfies Check;
