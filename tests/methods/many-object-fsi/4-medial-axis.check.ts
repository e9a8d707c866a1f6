import { type Check, largest } from '../harness/check.ts';
import { readAll } from '../implicit-sph/liquid.ts';

export default {
  title: 'The medial axis',
  about: `Two discs of radius 10 cells, with a gap of 2 cells and of 5. Then one of radius 6 in a C of radii 12 and 18: in its middle, where their bounding circles overlap, and 2 cells from its inner wall.
The baseline's collision distance is 8 cells, not 3.`,
  graph: 'crowd/medial',
  cases: [
    { name: '2D' },
    { name: '3D', set: { dim: 3, resolution: 48 }, slow: true },
    {
      name: 'A distance of 8',
      set: { 'medial.distance': 8 },
      mustFail: ['Points, gap of 5', 'Points, middle of the C'],
      slow: true,
    },
  ],
  async measure(start, { resolution = 128 }) {
    const points = async (set) => readAll(await start({ set }), 'medial.points');
    const near = await points({ gap: 2 });
    return {
      figures: {
        'Points, gap of 2': { value: near.length, min: 1 },
        'With wrong bodies': { value: near.filter(({ first, second }) => first + second !== 1).length, max: 0 },
        'From the bisector': {
          value: resolution * largest(near.map(({ position: [x] }) => x - 0.5)),
          unit: 'cells',
          max: 1,
        },
        'Points, gap of 5': { value: (await points({ gap: 5 })).length, max: 0 },
        'Points, middle of the C': { value: (await points({ hollow: true, gap: 6 })).length, max: 0 },
        'Points, near its wall': { value: (await points({ hollow: true, gap: 2 })).length, min: 1 },
      },
    };
  },
} satisfies Check;
