import { InputError, suggest } from '../../errors.ts';
import type { Simulation } from '../../eval/simulation.ts';
import { openGpu } from '../../gpu/node-adapter.ts';
import { printJson, rounded, table } from '../print.ts';
import { countParticles } from '../start.ts';
import { measureSolve } from './pressure.ts';
import { profiled, timeFrames } from './profile.ts';
import { edited, midSplash, timeWires } from './scene.ts';

type Row = Record<string, string | number>;
type Measure = (simulation: Simulation, cells: readonly number[]) => Promise<Row[]>;

const cube = (side: number): number[] => [side, side, side];
const TRANSFERS = ['plain.velocity', 'gathered.velocity'];

const step: Measure = async (simulation) => {
  await simulation.advance();
  const { seconds, steps } = await timeFrames(simulation, 1);
  const particles = await countParticles(simulation);
  return [
    {
      particles,
      'ms a substep': (1000 * seconds) / steps,
      'ns a particle-step': (1e9 * seconds) / steps / particles,
      'bytes a particle': simulation.gpuBytes / particles,
    },
  ];
};

const pressure: Measure = async (simulation, cells) => {
  const rounds = cells[0] > 100 ? 1 : 3;
  const jacobi = await measureSolve(simulation, 'jacobi', rounds);
  const multigrid = await measureSolve(simulation, 'multigrid', rounds);
  return [
    {
      iterations: multigrid.iterations,
      'true residual': multigrid.trueResidual,
      ms: 1000 * multigrid.seconds,
      'Jacobi iterations': jacobi.iterations,
      'Jacobi ms': 1000 * jacobi.seconds,
      'speed-up': jacobi.seconds / multigrid.seconds,
    },
  ];
};

/** P2G is charged for the whole sort, which three other nodes share in a step, and for moving the data as Sort does. */
const p2g: Measure = async (simulation) => {
  const { graph, steps } = simulation;
  const timings = await profiled(simulation, async () => {
    while (simulation.steps < steps + 16) await simulation.advance();
  });
  const moves = timings.filter(({ node, label }) => node === 'liquid/sort' && /copy|permute|identity/.test(label));
  const moving = moves.reduce((sum, { seconds }) => sum + seconds, 0) / (simulation.steps - steps);
  const particles = await countParticles(simulation);
  const rows: Row[] = [];
  for (const spline of ['linear', 'quadratic']) {
    await simulation.update(
      edited(graph, (editor) => {
        editor.add('spline', { type: 'spline-weights', params: { spline }, inputs: { domain: 'domain.domain' } });
        const inputs = { particles: 'end.particles', weights: 'spline.weights' };
        editor.add('plain', { type: 'atomic-p2g', inputs });
        editor.add('gathered', { type: 'p2g', inputs });
      }),
    );
    const [plain, gathered] = await timeWires(simulation, TRANSFERS, 7);
    const perParticle = (seconds: number): number => (1e9 * seconds) / particles;
    rows.push({
      spline,
      'atomics, ns': perParticle(plain),
      'sort and P2G, ns': perParticle(gathered),
      'moving data, ns': perParticle(moving),
      'speed-up': plain / (gathered + moving),
    });
  }
  return rows;
};

const PARTS: Readonly<Record<string, { title: string; measure: Measure; grids: number[][] }>> = {
  step: { title: 'A whole substep', measure: step, grids: [cube(59), cube(128)] },
  pressure: {
    title: 'Pressure to a relative residual of 1e-5: multigrid-PCG against Jacobi-PCG',
    measure: pressure,
    grids: [cube(32), cube(59), cube(64), [97, 61, 75], cube(128)],
  },
  p2g: { title: 'P2G against fixed-point atomics, per particle', measure: p2g, grids: [cube(64)] },
};

/** Measures the figures of docs/performance.md, in mid-splash. */
export async function runSuite(
  names: readonly string[] = Object.keys(PARTS),
  options: { json?: boolean },
): Promise<void> {
  const unknown = names.find((name) => !Object.hasOwn(PARTS, name));
  if (unknown !== undefined)
    throw new InputError(`--suite has no part "${unknown}". ${suggest(unknown, Object.keys(PARTS))}`);
  const gpu = await openGpu({ timestamps: true });
  console.error(`Adapter: ${gpu.name}`);
  const parts = Object.entries(PARTS).filter(([name]) => names.includes(name));
  const results: Record<string, Row[]> = Object.fromEntries(parts.map(([name]) => [name, []]));
  const grids = new Map(parts.flatMap(([, part]) => part.grids).map((cells) => [cells.join(' x '), cells]));
  for (const [grid, cells] of [...grids].sort(([, a], [, b]) => a[0] - b[0])) {
    console.error(`Running to mid-splash at ${grid}`);
    const simulation = await midSplash(gpu.device, cells, TRANSFERS);
    for (const [name, part] of parts) {
      if (!part.grids.some((wanted) => wanted.join(' x ') === grid)) continue;
      for (const row of await part.measure(simulation, cells)) results[name].push({ grid, ...row });
    }
    simulation.destroy();
  }
  if (options.json) {
    printJson({ adapter: gpu.name, ...results });
    return;
  }
  const cell = (value: string | number): string =>
    typeof value === 'string' || Number.isInteger(value) ? String(value) : rounded(value, 3);
  for (const [name, { title }] of parts) {
    console.log(
      `\n${title}\n${table([Object.keys(results[name][0]), ...results[name].map((row) => Object.values(row).map(cell))], '  ')}`,
    );
  }
}
