import { Code, constant } from '../../src/data/code.ts';
import { DomainWire } from '../../src/data/domain.ts';
import { defineNode, socket, structural } from '../../src/eval/node.ts';
import { WeightsWire } from './weights.ts';

const SPLINES = ['linear', 'quadratic', 'cubic'] as const;

export default defineNode({
  type: 'spline-weights',
  label: 'Spline Weights',
  help: 'B-spline weights on a grid. Wire the same to P2G and G2P.',
  inputs: { domain: socket(DomainWire, 'The grid.') },
  params: { spline: structural.choice(SPLINES, 'Wider splines are smoother and slower.') },
  outputs: { weights: socket(WeightsWire, 'For P2G and G2P.') },
  build(_, { domain, spline }) {
    const degree = SPLINES.indexOf(spline) + 1;
    return {
      weights: { kind: 'Weights' as const, domain, degree, code: new Code('lib/spline', { DEGREE: constant(degree) }) },
    };
  },
});
