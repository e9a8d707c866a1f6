import { dispatchesOf } from '../../../src/eval/compile/phase.ts';
import { readFaces } from '../contact-proxy/crossings.ts';
import { type Check, largest } from '../harness/check.ts';
import { readCells } from '../harness/read.ts';
import { readVertices } from '../mpm-lagrangian-forces/meshes.ts';
import { piecesOf } from './fields.ts';

const BODIES = 37;

/** By the divergence theorem. */
function volumesOf(faces, vertices) {
  const cone = ([[a, b, c], [d, e, f], [g, h, i] = []]) =>
    g === undefined ? (a * e - b * d) / 2 : (a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g)) / 6;
  const volumes = [];
  for (const face of faces) {
    const { body } = vertices[face[0]];
    volumes[body] = (volumes[body] ?? 0) + cone(face.map((vertex) => vertices[vertex].position));
  }
  return volumes;
}

function feltSwelling(editor) {
  editor.set('sim.maxSubsteps', 50);
  editor.set('step/couple/stress.squeeze', true);
  editor.inside('step').inside('couple').inside('flow').bypass('swelling', true);
}

function watching(editor) {
  editor.add('levelSet', { type: 'cache-recall', params: { name: 'crowd.levelSet' }, inputs: { cache: 'end.cache' } });
}

const kernelsOf = ({ runtime }) =>
  dispatchesOf(runtime.program.advance.commands).filter(({ label }) => !/scan|expression|^$/.test(label)).length;

export default {
  title: 'Many bodies',
  about: `36 discs of radius 3 cells and 3 times the fluid's density are carried at 0.5 m/s onto a pinned one of radius 8, in a channel of 128 x 64 cells (x 22 in 3D), for 200 steps. In every step the level set's inside must be in 37 pieces.
The change of volume is the worst of any body in any step. The kernels of a step are counted against those for 9 discs; the levels of sums and scans, which grow as the logarithm of the count, are left out.
The thesis's ways of cancelling motion halt bodies in the stream, which shortens the steps, and discs this light then shake. So they are run at a density of 10.`,
  graph: 'crowd/channel',
  cases: [
    { name: '2D', slow: true },
    { name: '2D, density 10, cancelling normal motion', set: { density: 10, 'step.cancel': 'normal' }, slow: true },
    { name: '2D, density 10, cancelling all motion', set: { density: 10, 'step.cancel': 'all' }, slow: true },
    { name: '3D', set: { dim: 3 }, slow: true },
    { name: 'No collisions', set: { 'step.collisions': false }, mustFail: ['Fewest pieces'], slow: true },
    { name: 'Swelling felt', edit: feltSwelling, mustFail: ['Steps'], slow: true },
  ],
  async measure(start) {
    const simulation = await start({ edit: watching, watch: ['levelSet.value'] });
    const faces = await readFaces(simulation);
    const first = volumesOf(faces, await readVertices(simulation));
    const [counts, changes] = [[], []];
    while (simulation.frame < 200 && !counts.some((count) => count < BODIES)) {
      const hasFailed = await simulation.advance().then(
        () => false,
        () => true,
      );
      if (hasFailed) break;
      counts.push(piecesOf(await readCells(simulation, 'levelSet.value')).length);
      changes.push(
        largest(volumesOf(faces, await readVertices(simulation)).map((volume, body) => volume / first[body] - 1)),
      );
    }
    return {
      figures: {
        Steps: { value: simulation.frame, min: 200 },
        'Fewest pieces': { value: Math.min(...counts), min: BODIES },
        'Most pieces': { value: Math.max(...counts), max: BODIES },
        'Change of volume': { value: 100 * largest(changes), unit: '%', max: 10 },
        'More kernels than for 9': {
          value: kernelsOf(simulation) - kernelsOf(await start({ set: { counts: [3, 3, 1] } })),
          max: 0,
        },
        Rebuilds: { value: (await simulation.probes()).rebuilds, max: 20 },
      },
    };
  },
} satisfies Check;
