import { Code, constant, floats, int, own } from '../../src/data/code.ts';
import { componentsOf, type Data } from '../../src/data/data.ts';
import { CellFieldWire, FaceFieldWire, LevelSetWire } from '../../src/data/fields.ts';
import { ColliderWire } from '../../src/data/shapes.ts';
import { defineNode, live, optional, socket, structural } from '../../src/eval/node.ts';
import { query, sampleDistance } from '../shapes/shape.ts';
import { flowOf, SamplerWire } from './sampler.ts';
import { dtInput } from './sockets.ts';

const FIELDS = [CellFieldWire, FaceFieldWire, LevelSetWire];

export default defineNode({
  type: 'advect-field',
  label: 'Advect Field',
  keywords: 'semi-lagrangian maccormack transport smoke',
  help: "Carries a field along a flow, at any step. Beside a no-slip side, a face field blends into the side's velocity.",
  equation: String.raw`\hat\phi(x) = \phi(x - \Delta t \, u(x - \Delta t \, u(x) / 2))
    \text{MacCormack: } \phi' = \hat\phi + (\phi - \hat\phi \text{ carried back}) / 2`,
  citation:
    'Stam, Stable Fluids, 1999; Selle, Fedkiw, Kim, Liu and Rossignac, An Unconditionally Stable MacCormack Method, 2008',
  inputs: {
    field: socket(FIELDS, 'What to carry. It may be the velocity itself.'),
    velocity: socket([FaceFieldWire, SamplerWire], 'The flow: faces to interpolate, or as from Curl-Flow Velocity.', {
      unit: 'm/s',
      wants: ['divergence-free', 'extrapolated'],
      madeUpBy: { extrapolated: 'collider' },
    }),
    dt: dtInput,
    collider: optional(
      ColliderWire,
      'Nothing is fetched from inside it. It gives its velocity to the faces buried in it, and to a no-slip side that it lies against.',
    ),
  },
  params: {
    scheme: structural.choice(
      ['maccormack', 'semi-lagrangian'],
      'MacCormack is second order; semi-Lagrangian is cheaper, and blurs.',
    ),
    limiter: structural.boolean(
      true,
      'Keeps MacCormack within the values that it interpolates, so that it makes no new extreme.',
    ),
    overshoot: structural.choice(
      ['clamp', 'revert'],
      'What the limiter does with a value out of range: clamps it, or takes the semi-Lagrangian one, which damps ripples of a cell at long steps.',
    ),
    trace: structural.choice(
      ['midpoint', 'euler'],
      'How paths are traced. Euler samples the flow half as often, and cuts corners.',
    ),
    ambient: live.number(0, 'For a cell field: the value beyond open sides, and deep in solids.'),
  },
  outputs: { field: socket(FIELDS, 'A step later.', { spoils: ['divergence-free'], keeps: 'field' }) },
  build(recorder, { field, velocity, dt, collider, scheme, limiter, overshoot, trace, ...params }) {
    const { domain, values } = field;
    const faces = field.kind === 'FaceField';
    const ambient = field.kind === 'CellField' ? params.ambient.value : undefined;
    const solid = query(collider);
    const pathsOf = (normal?: number): Data => {
      const inputs = [
        velocity.kind === 'Sampler' ? velocity.code : velocity.values,
        dt.value,
        ...(collider ? [collider.code] : []),
      ];
      return recorder.shared(`${trace} paths ${normal}`, inputs, () => {
        const args = {
          domain: domain.code,
          flow: flowOf(velocity),
          solid,
          stands_off: solid && velocity.kind === 'Sampler',
          dt: dt.value,
          stages: int(trace === 'euler' ? 1 : 2),
          offset: floats(...[0, 1, 2].slice(0, domain.dim).map((axis) => (axis === normal ? 0 : 0.5))),
          fills_solids: int(Number(!faces)),
        };
        const write = { path: `array<f32, ${2 * domain.dim}>` } as const;
        return recorder.kernel({ module: 'grid/trace', over: values.set, args, write }).path;
      });
    };
    const [x, y, z] = (faces ? [0, 1, 2].slice(0, domain.dim) : [undefined]).map((normal) => own(pathsOf(normal)));
    const interpolated = (data: Data): Code =>
      new Code('grid/interpolate', {
        domain: domain.code,
        values: data,
        faces,
        ambient,
        solid: faces ? solid : undefined,
      });
    const shared = {
      domain: domain.code,
      before: interpolated(values),
      x_path: x,
      y_path: y,
      z_path: z,
      faces,
      vectors: values.type !== 'f32',
      COMPONENTS: constant(componentsOf(values.type)),
      ambient,
      depth: collider && ambient && own(sampleDistance(recorder, collider, domain, 'cells')),
      ...(collider &&
        faces && {
          solid,
          corner_depth: own(sampleDistance(recorder, collider, domain, 'nodes')),
          valid: field.valid && own(field.valid),
        }),
    };
    const kernel = { module: 'grid/advect', over: values.set, write: { result: values.type } };
    const carried = (result: Data) => ({ field: { ...field, values: result, valid: undefined } });
    const estimate = recorder.kernel({ ...kernel, entry: 'semi_lagrangian', args: shared }).result;
    if (scheme === 'semi-lagrangian') return carried(estimate);
    const args = {
      ...shared,
      given: values,
      estimate: interpolated(estimate),
      limiter,
      reverts: overshoot === 'revert',
    };
    return carried(recorder.kernel({ ...kernel, entry: 'maccormack', args }).result);
  },
});
