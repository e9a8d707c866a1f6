import { METHODS } from '../../graphs/methods.ts';
import { profiled } from '../../src/cli/bench/profile.ts';
import { measureCopyRate } from '../../src/gpu/copy-rate.ts';
import { withScenes } from '../methods/harness/scene.ts';

/** Each stage lasts for this many substeps, or less if they are slow. */
const [SUBSTEPS, SECONDS] = [{ skipped: 40, timed: 16 }, 3];
const SHOWN = 12;

async function takeSteps(simulation, most) {
  const [first, start] = [simulation.steps, performance.now()];
  do await simulation.substep();
  while (simulation.steps < first + most && performance.now() < start + 1000 * SECONDS);
  return simulation.steps - first;
}

const sum = (items, key) => items.reduce((total, item) => total + item[key], 0);

function grouped(items, nameOf) {
  const names = [...new Set(items.map(nameOf))];
  const groups = names.map((name) => [name, items.filter((item) => nameOf(item) === name)]);
  return groups.sort(([, a], [, b]) => sum(b, 'share') - sum(a, 'share'));
}

/** A fused kernel goes by its first named part, and one of expressions alone by its node. */
const kernelOf = ({ node, label }) =>
  label.split(' + ').find((part) => part !== 'expression') ??
  `expressions of ${node.split(' + ')[0].split('/').at(-1)}`;

let profiles = null;

/** The first substeps of each method's main preset, at its defaults. The zone's end, which comes once a frame, is left out. */
async function profileAll(device) {
  const all = [];
  for (const preset of new Set(METHODS.map((method) => method.preset))) {
    await withScenes(device, preset, {}, async (start) => {
      const simulation = await start();
      await takeSteps(simulation, SUBSTEPS.skipped);
      const before = simulation.steps;
      const timings = await profiled(simulation, () => takeSteps(simulation, SUBSTEPS.timed));
      const end = [...simulation.state.keys()][0].split('.')[0];
      const own = timings.filter(({ node }) => node !== end);
      const seconds = sum(own, 'seconds');
      const shares = own.map((timing) => ({ ...timing, preset, share: timing.seconds / seconds }));
      all.push({ preset, seconds: seconds / (simulation.steps - before), timings: shares });
    });
  }
  return all;
}

export const KERNEL_PARTS = {
  nodes: {
    title: "The costliest nodes of each method's main preset",
    async measure(device) {
      profiles ??= await profileAll(device);
      return profiles.map(({ preset, seconds, timings }) => {
        const nodes = grouped(timings, ({ node }) => node.split(' + ')[0].split('/').slice(0, 3).join('/'));
        const costliest = nodes.slice(0, 3).map(([node, own]) => `${node} ${Math.round(100 * sum(own, 'share'))}%`);
        return { preset, 'ms a substep': 1000 * seconds, costliest: costliest.join(', ') };
      });
    },
  },
  kernels: {
    title: 'The costliest kernels across those presets, each of which counts the same',
    async measure(device) {
      profiles ??= await profileAll(device);
      const copyRate = await measureCopyRate(device);
      const kernels = grouped(
        profiles.flatMap(({ timings }) => timings),
        kernelOf,
      );
      return kernels.slice(0, SHOWN).map(([kernel, own]) => ({
        kernel,
        presets: new Set(own.map(({ preset }) => preset)).size,
        'share, %': (100 * sum(own, 'share')) / profiles.length,
        'GB/s': sum(own, 'bytes') / sum(own, 'seconds') / 1e9,
        [`% of ${(copyRate / 1e9).toPrecision(3)} GB/s`]: (100 * sum(own, 'bytes')) / sum(own, 'seconds') / copyRate,
        most: grouped(own, ({ preset }) => preset)[0][0],
      }));
    },
  },
};
