import { type Check, mean, sum, within } from '../harness/check.ts';
import { readCells, readFaces } from '../harness/read.ts';
import { CUBE, someRegions, unreduced } from './measures.ts';

const [DENSITY, GRAVITY, DT, TANK] = [1000, 9.81, 0.01, 0.45];
const BALL = { ...CUBE, radius: 0.25 };
const MODELS = {
  unreduced: { edit: unreduced('project', 'two-phase-projection') },
  'one region in the blob': { set: { reduce: 'second', tiled: false } },
  'both fluids tiled': {},
};

function asBubble(editor) {
  unreduced('project', 'bubble-projection')(editor);
  editor.add('around', {
    type: 'boolean',
    params: { operation: 'subtract' },
    inputs: { a: 'all.shape', b: 'blob.shape' },
  });
  editor.add('liquid', { type: 'sample-shape', inputs: { shape: 'around.shape', domain: 'domain.domain' } });
  editor.connect('liquid.levelSet', 'project.liquid');
}

function exactAcceleration(dim, radius, blobDensity) {
  const [a, b] = [radius ** dim, TANK ** dim];
  const addedMass = dim === 2 ? (b + a) / (b - a) : (b + 2 * a) / (2 * (b - a));
  return (GRAVITY * (DENSITY - blobDensity)) / (blobDensity + addedMass * DENSITY);
}

/** A bubble has no velocity inside. Its mean one is the flux of y through its surface, over its volume. */
async function bubbleVelocity(simulation, faces) {
  const { cells } = await readCells(simulation, 'interface.levelSet');
  const air = new Set(cells.filter(({ value }) => value < 0).map(({ site }) => String(site)));
  const fluxes = faces.flatMap((list, axis) =>
    list.map(({ site, value }) => {
      const outwards = Number(air.has(String(site.with(axis, site[axis] - 1)))) - Number(air.has(String(site)));
      return outwards * value * (site[1] + (axis === 1 ? 0 : 0.5));
    }),
  );
  return sum(fluxes) / air.size;
}

const casesOf = (size, grid, densities) =>
  densities.flatMap((blobDensity) =>
    Object.entries(MODELS).map(([name, { set, edit }]) => ({
      name: `${size}, density ${blobDensity}, ${name}`,
      set: { ...grid, ...set, blobDensity },
      edit,
      slow: grid === BALL || blobDensity !== 10000,
    })),
  );

export default {
  title: 'Rise, hover and sink',
  about: `A blob of radius a lies in the middle of a full, round tank of radius b = 0.45 m and density 1000. Its core must accelerate at g (ρ − ρ_B) / (ρ_B + K ρ) within 4%, or within 0.01 m/s² of zero.
K is (b² + a²) / (b² − a²) for a disc of a = 0.2 m, and (b³ + 2a³) / 2(b³ − a³) for a ball of a = 0.25 m. A constraint bubble rises whatever its density.`,
  graph: 'affine-regions/blob-in-tank',
  cases: [
    ...casesOf('64²', {}, [100, 1000, 10000]),
    ...casesOf('32³', BALL, [1000, 10000]),
    ...[100, 1000, 10000].map((blobDensity) => ({
      name: `64², density ${blobDensity}, constraint bubble`,
      set: { blobDensity },
      edit: asBubble,
      mustFail: ['Acceleration'],
      slow: true,
    })),
    {
      name: '32³, density 10000, constraint bubble',
      set: { ...BALL, blobDensity: 10000 },
      edit: asBubble,
      mustFail: ['Acceleration'],
      slow: true,
    },
  ],
  async measure(start, { dim = 2, radius = 0.2, blobDensity }, { edit }) {
    const simulation = await start({ watch: ['project.velocity'] });
    const { faces } = await readFaces(simulation, 'project.velocity');
    const core = faces[1].filter(({ position }) => Math.hypot(...position.map((x) => x - 0.5)) < radius / 2);
    const velocity = edit === asBubble ? await bubbleVelocity(simulation, faces) : mean(core.map(({ value }) => value));
    const exact = exactAcceleration(dim, radius, blobDensity);
    return {
      figures: {
        Acceleration: within(velocity / DT, exact, 0.04 * Math.abs(exact) || 0.01, 'm/s²'),
        ...(!edit && someRegions((await simulation.probes()).regions)),
      },
    };
  },
} satisfies Check;
