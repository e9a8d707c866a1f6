import { countPiercings, readFaces } from '../contact-proxy/crossings.ts';
import type { Check } from '../harness/check.ts';
import { readVertices } from '../mpm-lagrangian-forces/meshes.ts';

export default {
  title: '200 red blood cells',
  about: `The preset \`blood-cells\` at its full resolution of 512 x 192, for its 2 s. In every frame, each edge of each cell that is still in the channel is tested against every other, in doubles.
With no collisions the run blows up before any edges cross.`,
  graph: 'blood-cells',
  cases: [
    { name: '2D', slow: true },
    {
      name: 'No collisions',
      set: { 'step.collisions': false, 'sim.maxSubsteps': 100 },
      mustFail: ['Frames'],
      slow: true,
    },
    { name: 'Set too close', set: { 'cells.pitch': [0.04, 0.04, 0] }, mustFail: ['Edges that cross'], slow: true },
  ],
  async measure(start) {
    const simulation = await start();
    const faces = await readFaces(simulation);
    let [crossings, collisions, cells] = [0, 0, 0];
    const advanced = () =>
      simulation.advance().then(
        () => true,
        () => false,
      );
    do {
      const vertices = await readVertices(simulation);
      const places = vertices.map(({ position }) => position);
      cells = vertices.at(-1).body + 1;
      crossings += countPiercings(
        faces.filter(([vertex]) => places[vertex][0] < 2),
        places,
      );
      collisions = Math.max(collisions, (await simulation.probes()).collisions);
    } while (simulation.frame < 48 && !crossings && (await advanced()));
    return {
      figures: {
        Frames: { value: simulation.frame, min: 48 },
        Cells: { value: cells, min: 200 },
        'Edges that cross': { value: crossings, max: 0 },
        'Most points of collision': { value: collisions, min: 1 },
        Warnings: { value: simulation.warnings.length, max: 0 },
      },
    };
  },
} satisfies Check;
