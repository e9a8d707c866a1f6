import dune from '../../../graphs/presets/dune.json' with { type: 'json' };
import { type Check, mean } from '../harness/check.ts';
import { readNodes } from '../harness/read.ts';
import { advanceTo } from '../harness/scene.ts';

const [LEE, DRIFT] = ['Wind in the lee', 'Drift of the dune'];

export default {
  title: 'Shelter behind a dune',
  about: `The preset \`dune\` runs for 0.25 s, on cells of 2.5 cm. Behind the dune and below half its height, the wind must have lost half its speed, and the sand's centre must have moved less than a tenth as far as the air.
The bounds are our own. Under one-way coupling the wind blows through the dune, and takes all of it along.`,
  graph: 'dune',
  set: { resolution: 64 },
  cases: [2, 3].flatMap((dim) => [
    { name: `${dim}D`, set: { dim }, slow: true },
    { name: `${dim}D, one-way`, set: { dim, twoWay: false }, mustFail: [LEE, DRIFT], slow: true },
  ]),
  async measure(start) {
    const simulation = await start();
    const before = await simulation.probes();
    await advanceTo(simulation, 6);
    const [along] = (await readNodes(simulation, 'end.wind')).nodes;
    const lee = along.filter(
      ({ position: [x, y, z = 0.3] }) => x > 0.75 && x < 0.85 && y < 0.06 && Math.abs(z - 0.3) < 0.06,
    );
    const wind = dune.params.wind.default;
    const moved = (await simulation.probes()).centre - before.centre;
    return {
      figures: {
        [LEE]: { value: mean(lee.map(({ value }) => value)) / wind, max: 0.5 },
        [DRIFT]: { value: moved / (wind * simulation.time), min: 0, max: 0.1 },
      },
    };
  },
} satisfies Check;
