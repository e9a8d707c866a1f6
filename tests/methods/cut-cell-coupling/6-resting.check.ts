import { readBodies, readMesh } from '../fem-and-rigid-solids/solids.ts';
import { type Check, largest, mean } from '../harness/check.ts';
import { readFaces } from '../harness/read.ts';
import { advanceTo } from '../harness/scene.ts';

const FLOW = 'Fastest liquid';

export default {
  title: 'Heavy bodies rest on the floor',
  about: `An elastic and a rigid disc of density 3000 land on the floor of a pool, in steps of 0.02 s. From 1.4 s to 2 s neither may sink or hop by a twentieth of the 4 mm that a step of free fall would take them.
The liquid must be nearly still, on faces that are half open. In the baseline the solve knows nothing of the last step's contact forces, so the liquid flows round bodies that it takes to be falling.`,
  graph: 'sunken-bodies',
  cases: [
    { name: 'Open pool', slow: true },
    { name: 'Sealed tank', set: { level: 2 }, slow: true },
    { name: 'Block storage', edit: (editor) => editor.set('couple/fluid.storage', 'blocks'), slow: true },
    { name: 'No cache', edit: (editor) => editor.disconnect('couple.cache'), mustFail: [FLOW], slow: true },
  ],
  async measure(start) {
    const simulation = await start({ watch: ['couple.open'] });
    const heights: number[][] = [];
    let lowest = Infinity;
    for (let frame = 70; frame <= 100; frame++) {
      await advanceTo(simulation, frame);
      const ys = (await readMesh(simulation)).position.map(([, y]) => y);
      heights.push([mean(ys), (await readBodies(simulation)).centre[0][1]]);
      lowest = Math.min(lowest, ...ys);
    }
    const rangeOf = (body: number) => {
      const curve = heights.map((both) => both[body]);
      return { value: Math.max(...curve) - Math.min(...curve), max: 2e-4, unit: 'm' };
    };
    const { faces: open } = await readFaces(simulation, 'couple.open');
    const wet = (await readFaces(simulation, 'end.velocity')).faces.flatMap((samples, axis) =>
      samples.filter(({ position }, face) => position[1] < 0.65 && open[axis][face].value > 0.5),
    );
    return {
      figures: {
        "Range of the elastic disc's height": rangeOf(0),
        "Range of the rigid disc's height": rangeOf(1),
        'Lowest vertex': { value: lowest, min: -2e-4, max: 2e-4, unit: 'm' },
        [FLOW]: { value: largest(wet.map(({ value }) => value)), max: 0.1, unit: 'm/s' },
        Warnings: { value: simulation.warnings.length, max: 0 },
      },
    };
  },
} satisfies Check;
