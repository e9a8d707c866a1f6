import { countParticles } from '../../src/cli/start.ts';
import { withScenes } from '../methods/harness/scene.ts';
import { MATERIALS, makeOf } from '../support/materials.ts';
import { inTurns } from './against-baseline.ts';

/** Each material takes the place of the thrown block's jelly, and all take turns at the same steps. */
async function againstSnow(device, groups = Object.keys(MATERIALS), started = []) {
  if (started.length < groups.length) {
    const scene = {
      set: { material: 'jelly', gradient: 'exact' },
      edit: (editor) => makeOf(editor, 'jelly', groups[started.length]),
    };
    return withScenes(device, 'thrown-block', scene, async (start) =>
      againstSnow(device, groups, [...started, await start()]),
    );
  }
  const jobs = started.map((simulation) => () => simulation.advance());
  await inTurns(jobs, 1);
  const before = started.map(({ steps }) => steps);
  const seconds = await inTurns(jobs, 6);
  const particles = await countParticles(started[0]);
  const each = started.map(({ steps }, at) => (1e9 * seconds[at]) / (steps - before[at]) / particles);
  return groups.map((group, at) => ({
    material: group,
    branches: MATERIALS[group].branches,
    'ns a particle-step': each[at],
    'over snow, a branch': each[at] / each[0] / MATERIALS[group].branches,
    'bytes a particle': started[at].gpuBytes / particles,
  }));
}

export const MATERIAL_PARTS = {
  materials: { title: 'Each material against snow, in explicit steps', measure: againstSnow },
};
