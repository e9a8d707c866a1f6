import { type Args, Code, own } from '../../src/data/code.ts';
import type { EdgeField } from '../../src/data/fields.ts';
import { type Unknowns, UnknownsWire } from '../../src/data/operators.ts';
import { type Collider, ColliderWire } from '../../src/data/shapes.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, live, optional, socket } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { type Sampler, SamplerWire } from '../grid/sampler.ts';
import { query, sampleDistance } from '../shapes/shape.ts';
import { removeSealedMeans } from '../solver/sealed-regions.ts';
import { cellsOf } from '../solver/vectors.ts';
import { CURL_FLOW, paddedGrid, potentialSocket, withGhosts } from './potential.ts';

export default defineNode({
  type: 'curl-flow-velocity',
  label: 'Curl-Flow Velocity',
  keywords: 'pointwise incompressible divergence-free interpolation sampler',
  help: "A velocity with no divergence at any point: the exact curl of a potential's quadratic B-spline. Near a solid the potential is ramped, so that nothing crosses its surface.",
  equation: String.raw`u(x) = \nabla \times \sum_i q_i \, N(x - x_i)
    q' = q_s + \text{ramp}(\phi / d) \, (q - q_s)
    \text{ramp}(r) = (15 r - 10 r^3 + 3 r^5) / 8`,
  citation: CURL_FLOW,
  inputs: {
    potential: potentialSocket('With solids, recover it from Face Flux.'),
    collider: optional(ColliderWire, 'Solids to flow round. Each must move rigidly.'),
    fit: optional(UnknownsWire, 'For a collider in 3D: the solution of Surface Fit.', { domain: 'nodes' }),
  },
  params: { width: live.number(1, 'Of the ramp, in cells.', { above: 0 }) },
  outputs: {
    velocity: socket(SamplerWire, 'For Advect and Advect Field.', {
      unit: 'm/s',
      gives: ['divergence-free', 'extrapolated'],
    }),
  },
  build(recorder, { potential, collider, fit, width }) {
    const { domain } = potential;
    const solid = query(collider);
    const ramp =
      collider &&
      new Code('wavelet/ramp', {
        ...(domain.dim === 2 ? levelsOfBodies(recorder, potential, collider) : fittedGradient(potential, fit)),
        domain: domain.code,
        solid,
        solids: new Code('wavelet/solids', { grid: paddedGrid(domain).code, solid }),
        width: width.value,
      });
    const spline = new Code('wavelet/spline', { values: withGhosts(recorder, potential) });
    const code = new Code('wavelet/curl_flow', { domain: domain.code, spline, ramp });
    const velocity: Sampler = { kind: 'Sampler', domain, unit: 'm/s', code };
    return { velocity };
  },
});

/** The mean of a stream function over each body, at its nodes. */
function levelsOfBodies(recorder: Recorder, potential: EdgeField, collider: Collider): Args {
  const grid = paddedGrid(potential.domain);
  const distance = sampleDistance(recorder, collider, grid, 'cells');
  const { level, ...bodies } = recorder.kernel({
    module: 'wavelet/solids',
    entry: 'bodies',
    over: grid.cells,
    args: { grid: grid.code, solid: query(collider), distance, q: own(withGhosts(recorder, potential)) },
    write: { level: 'f32', links: 'vec2f', diagonal: 'f32', leak: 'f32' },
  });
  const uneven = removeSealedMeans(recorder, grid, bodies, level);
  const levels = recorder.compute('f32', 'level - inside * uneven', { level, uneven, inside: bodies.diagonal });
  return { distance, levels };
}

function fittedGradient({ domain }: EdgeField, fit?: Unknowns): Args {
  if (fit?.domain?.description !== paddedGrid(domain).description)
    throw new InputError(
      'a collider in 3D needs the solution of Surface Fit on input "fit". The group curl-flow has it wired.',
    );
  return { fit: new Code('wavelet/spline', { values: cellsOf(fit) }) };
}
