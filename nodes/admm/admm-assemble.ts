import { constant, own } from '../../src/data/code.ts';
import { vectorType } from '../../src/data/data.ts';
import { NodeFieldWire } from '../../src/data/fields.ts';
import { LinearSystemWire, type Unknowns } from '../../src/data/operators.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { massOnNodes, nodesOf, normWeightsOf, onNodes } from '../energy/terms.ts';
import { onSitesOf } from '../grid/sampling.ts';
import { RUBBER_PAPER } from '../materials/material.ts';
import { nodeBinsOf, stencilArgs } from '../transfer/node-bins.ts';
import { splittingInput } from './branches.ts';

const module = 'admm/matrix';
/** The most sites a side that one window of a sparse field reads. */
const WIDEST_WINDOW = 5;

export default defineNode({
  type: 'admm-assemble',
  label: 'ADMM Assemble',
  help: "The global step's matrix. It is stored, stays the same over the step, and serves every axis, so a solve never visits the particles.",
  equation: String.raw`A_{ij} = m_i \delta_{ij} + \Delta t^2 \sum V^0 k \; q_i \cdot q_j
    q_i = F^{nT} \nabla w_{ip}`,
  citation: RUBBER_PAPER,
  inputs: { splitting: splittingInput, mass: socket(NodeFieldWire, 'From P2G.', { unit: 'kg' }) },
  outputs: { system: socket(LinearSystemWire, 'With no right-hand side yet: for ADMM Right Side.') },
  build(recorder, { splitting: { particles, weights, domain, dt, metric }, mass: field }) {
    const { stencil, WIDTH } = stencilArgs(weights);
    const { first, order, blocks } = nodeBinsOf(recorder, particles, weights);
    const { position, volume } = particles.attributes;
    const mass = onSitesOf(recorder, { set: blocks }, nodesOf(massOnNodes(field)));
    const span = 2 * weights.degree + 1;
    const vector = vectorType(domain.dim);
    const common = { WIDTH, domain: domain.code, mass: own(mass) };
    const { entries, diagonal } = recorder.kernel({
      module,
      entry: 'assemble',
      over: blocks,
      args: {
        ...common,
        IMAGES: constant(domain.wraps ? 2 ** domain.dim : 1),
        stencil,
        first,
        order,
        table: blocks.table,
        position,
        metric: recorder.compute(metric.type, 'dt * dt * volume * metric', { metric, volume, dt }, particles),
      },
      write: { entries: `array<f32, ${span ** domain.dim}>`, diagonal: 'f32' },
    });
    const multiply = (x: Unknowns): Unknowns => {
      const args = { ...common, entries, x: nodesOf(x), windowed: !domain.wraps && span <= WIDEST_WINDOW };
      const { product } = recorder.kernel({
        module,
        entry: 'multiply',
        over: blocks,
        args,
        write: { product: vector },
      });
      return onNodes(domain, product);
    };
    return {
      system: {
        kind: 'LinearSystem' as const,
        domain,
        rhs: onNodes(domain, recorder.zeros(vector, blocks)),
        multiply,
        diagonal: onNodes(domain, recorder.compute(vector, `${vector}(diagonal)`, { diagonal })),
        weights: normWeightsOf(recorder, onNodes(domain, mass)),
      },
    };
  },
});
