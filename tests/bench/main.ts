import { rounded, table } from '../../src/cli/print.ts';
import { suggest } from '../../src/errors.ts';
import { openGpu } from '../../src/gpu/node-adapter.ts';
import { ADMM_PARTS } from './admm.ts';
import { affineSpeed } from './affine.ts';
import { AUGMENTED_PARTS } from './augmented.ts';
import { BUBBLE_PARTS } from './bubbles.ts';
import { COUPLING_PARTS } from './coupling.ts';
import { numberEditSteps, rewirePipelines } from './editor-edits.ts';
import { firstLoad, panning, presetRates } from './editor-page.ts';
import { EXPORT_PARTS } from './exports.ts';
import { forkCost } from './fork.ts';
import { GAS_PARTS } from './gas.ts';
import { healthCost } from './health.ts';
import { IQ_PARTS } from './iq.ts';
import { KERNEL_PARTS } from './kernels.ts';
import { MATERIAL_PARTS } from './materials.ts';
import { meshedCost } from './meshed.ts';
import { MPM_PARTS } from './mpm.ts';
import { OCTREE_PARTS } from './octree.ts';
import { polymerSolvers } from './polymer.ts';
import { POLYNOMIAL_PARTS } from './polynomial.ts';
import { powerWeights } from './power.ts';
import { SEDIMENT_PARTS } from './sediment.ts';
import { SEPARATING_PARTS } from './separating.ts';
import { smokeRecovery } from './smoke.ts';
import { SPH_PARTS } from './sph.ts';
import { tensionCost } from './tension.ts';
import { VISCOUS_PARTS } from './viscous.ts';

const PARTS = {
  ...MPM_PARTS,
  ...ADMM_PARTS,
  ...AUGMENTED_PARTS,
  ...GAS_PARTS,
  meshed: { title: 'Cream on a cloth, against the same particles with no mesh forces', measure: meshedCost },
  ...MATERIAL_PARTS,
  polymer: { title: 'Bouncing polymer under each solver', measure: polymerSolvers },
  power: { title: 'Power weights against B-splines, per step', measure: powerWeights },
  tension: { title: 'A step with surface tension, against MPM Step', measure: tensionCost },
  ...SEPARATING_PARTS,
  affine: { title: 'Whole projections with affine tiles, against those without', measure: affineSpeed },
  smoke: { title: 'Wavelet recovery against the projection before it', measure: smokeRecovery },
  ...VISCOUS_PARTS,
  ...OCTREE_PARTS,
  ...BUBBLE_PARTS,
  ...POLYNOMIAL_PARTS,
  ...COUPLING_PARTS,
  ...SPH_PARTS,
  ...SEDIMENT_PARTS,
  ...IQ_PARTS,
  ...KERNEL_PARTS,
  ...EXPORT_PARTS,
  fork: { title: 'A fork with its difference, against one run', measure: forkCost },
  health: { title: 'The health check, against the steps that it covers', measure: healthCost },
  edit: { title: 'Frames until a number edit shows in a playing dam break', measure: numberEditSteps },
  rewire: { title: 'Pipelines created by each edit of a dam break', measure: rewirePipelines },
  pan: { title: 'Panning the canvas, in Chromium with SwiftShader', measure: panning },
  load: { title: "The editor's first load, in Chromium with SwiftShader", measure: firstLoad },
  presets: { title: 'Presets as they open, in Chromium with SwiftShader', measure: presetRates },
};

/** Returns the exit code. */
async function bench(wanted) {
  const unknown = wanted.find((name) => !Object.hasOwn(PARTS, name));
  if (unknown !== undefined) {
    console.error(`There is no part "${unknown}". ${suggest(unknown, Object.keys(PARTS))}`);
    return 2;
  }
  const gpu = await openGpu({ timestamps: true });
  console.log(`Adapter: ${gpu.name}`);
  for (const [name, { title, measure, optional }] of Object.entries(PARTS)) {
    if (wanted.length ? !wanted.includes(name) : optional) continue;
    const rows = await measure(gpu.device);
    const cell = (value) => (typeof value === 'string' || Number.isInteger(value) ? String(value) : rounded(value, 3));
    console.log(
      `\n${title}\n${table([Object.keys(rows[0]), ...rows.map((row) => Object.values(row).map(cell))], '  ')}`,
    );
  }
  return 0;
}

const code = await bench(process.argv.slice(2));
// Dawn can keep the process alive.
process.stdout.write('', () => process.exit(code));
