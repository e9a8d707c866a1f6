import { own } from '../../src/data/code.ts';
import type { Data } from '../../src/data/data.ts';
import { LinearSystemWire, type Unknowns, UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, optional, socket } from '../../src/eval/node.ts';
import { entriesOf, type StencilSystem, stencilSystem } from '../solver/stencil-system.ts';
import { onCells, systemInput, zerosLike } from '../solver/vectors.ts';
import { type BandSystem, CITATION } from './band.ts';
import { policySocket } from './policy.ts';

export default defineNode({
  type: 'restrict-to-policy',
  label: 'Restrict to Policy',
  keywords: 'active set lcp separating',
  help: 'The linear system in which the cells that let go have zero pressure. Their rows and columns both go, so it stays symmetric.',
  equation: String.raw`(\Lambda A \Lambda + I - \Lambda) \, x = \Lambda b
    \Lambda = \operatorname{diag}(1 - \text{policy})`,
  citation: CITATION,
  inputs: {
    system: systemInput('separating', 'stencil'),
    policy: policySocket('From Policy Update.'),
    x: optional(UnknownsWire, 'A guess. Unwired, it is zero.'),
  },
  outputs: {
    system: socket(LinearSystemWire, 'For Linear Solve.'),
    x: socket(UnknownsWire, 'The guess, with zero in the cells that let go.'),
  },
  build(recorder, { system, policy, x }) {
    const { domain, stencil: given, separating } = system as StencilSystem & BandSystem;
    const stencil = recorder.kernel({
      module: 'separating/policy',
      entry: 'remove_rows',
      over: given.diagonal.set,
      args: {
        policy: policy.values,
        separating,
        given_diagonal: own(given.diagonal),
        given_leak: own(given.leak),
        given_links: given.links,
      },
      write: { links: given.links.type, leak: 'f32', diagonal: 'f32' },
    });
    const kept = (vector: Unknowns): Data =>
      recorder.compute('f32', 'select(0.0, x, diagonal != 0.0)', {
        x: entriesOf(given, vector),
        diagonal: stencil.diagonal,
      });
    return {
      system: stencilSystem(recorder, domain, stencil, kept(system.rhs)),
      x: x ? onCells(domain, kept(x)) : zerosLike(recorder, system.rhs),
    };
  },
});
