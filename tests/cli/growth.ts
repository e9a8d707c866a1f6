import { graphText } from './sluice.ts';

const number = (value) => ({ type: 'number', default: value });
const PARAMS = {
  rate: { ...number(1), min: 0 },
  push: { type: 'vector', default: [1, 0, 0] },
  note: { type: 'text', default: '' },
  mesh: { type: 'file', default: '' },
};

const NODES = {
  sim: { type: 'simulation', params: { fps: 10, frames: 2, total: 0 } },
  step: { type: 'substep', params: { limit: 1 } },
  sum: {
    type: 'math',
    params: { formula: 'a + b * c', c: { expr: 'rate * push.x' } },
    inputs: { a: 'sim.total', b: 'step.dt' },
  },
  end: { type: 'simulation-end', zone: 'sim', inputs: { total: 'sum.number', dt: 'step.dt' } },
  total: { type: 'probe', inputs: { value: 'end.total' } },
};

/** A quick graph whose probe `total` is `rate * push.x * time`. */
export const growth = (more = {}) => graphText({ ...NODES, ...more }, { params: PARAMS });

/** The same, with a picture of a disc whose radius is `total`. */
export const GROWING_DISC = growth({
  domain: { type: 'domain', params: { dim: 2, resolution: 16 } },
  disc: { type: 'sphere', params: { centre: [0.5, 0.5, 0] }, inputs: { radius: 'end.total' } },
  solid: { type: 'collider', inputs: { shape: 'disc.shape' } },
  view: {
    type: 'view',
    params: { width: 48, height: 48 },
    inputs: { domain: 'domain.domain', collider: 'solid.collider' },
  },
});
