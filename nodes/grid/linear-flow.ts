import { vectorType } from '../../src/data/data.ts';
import { DomainWire } from '../../src/data/domain.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { anyVelocityInput, gridField, gridParam } from './sockets.ts';

const gradient = (component: string) =>
  live.vector([0, 0, 0], `The gradient of its ${component} component.`, { unit: '1/s' });

export default defineNode({
  type: 'linear-flow',
  label: 'Linear Flow',
  help: 'A uniform, shearing or spinning velocity field. Through G2P it gives particles a consistent first velocity and affine part.',
  equation: String.raw`v(x) = \bar v + G \, (x - c)`,
  inputs: { domain: socket(DomainWire, 'The grid.') },
  params: {
    mean: live.vector([0, 0, 0], 'The velocity at the centre.', { unit: 'm/s' }),
    centre: live.vector([0, 0, 0], 'The point that it turns about.', { unit: 'm' }),
    xGradient: gradient('x'),
    yGradient: gradient('y'),
    zGradient: gradient('z'),
    grid: gridParam,
  },
  outputs: { velocity: anyVelocityInput('Valid everywhere.') },
  build(recorder, { domain, mean, centre, xGradient, yGradient, zGradient, grid }) {
    const args = {
      domain: domain.code,
      faces: grid === 'faces',
      mean: mean.value,
      centre: centre.value,
      x_gradient: xGradient.value,
      y_gradient: yGradient.value,
      z_gradient: zGradient.value,
    };
    const { velocity } = recorder.kernel({
      module: 'grid/faces',
      entry: 'linear_flow',
      over: domain.nodes,
      args,
      write: { velocity: vectorType(domain.dim) },
    });
    return { velocity: gridField(grid, domain, velocity, 'm/s') };
  },
});
