import { graphOf, math, node, probe, simulationEnd } from '../support/graphs.ts';

/** Its probe `total` is `first`, plus `add.b` for each frame. */
export const counter = ({ first = 0, by = 1, fps = 1000, frames = 8 } = {}) =>
  graphOf({
    sim: node('simulation', { x: first, fps, frames }),
    add: math('a + b', { a: 'sim.x', b: by }),
    end: simulationEnd({ x: 'add.number' }),
    total: probe('end.x'),
  });

/** Each cell runs a loop of `passes` in each of `substeps`. */
export const grinder = ({ resolution = 16, passes = 20000, substeps = 1e6 } = {}) =>
  graphOf({
    domain: node('domain', { dim: 2, resolution }),
    blank: node('wgsl', { over: 'grid', code: 'value = 1;', domain: 'domain.domain' }),
    sim: node('simulation', { field: 'blank.field', fps: 1, maxSubsteps: 1e7 }),
    grind: node('wgsl', {
      over: 'grid',
      loopBudget: 20000,
      code: `for (var i = 0; i < ${passes}; i++) { value = sin(value + f32(i)); }`,
      field: 'sim.field',
    }),
    step: node('substep', { limit: 1 / substeps }),
    end: simulationEnd({ field: 'grind.field', dt: 'step.dt' }),
  });
