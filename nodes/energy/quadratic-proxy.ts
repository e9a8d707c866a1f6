import type { EnergyTerm, Inertia } from '../../src/data/energy.ts';
import type { Unknowns } from '../../src/data/operators.ts';
import { defineNode, live, structural } from '../../src/eval/node.ts';
import { dot, mapEntries } from '../solver/vectors.ts';
import { quadraticChange } from './quadratic.ts';
import { energyInput, energyOutput, PROXY_THESIS, potentialInput } from './sockets.ts';
import { sumOf, withTerm } from './terms.ts';

export default defineNode({
  type: 'quadratic-proxy',
  label: 'Quadratic Proxy',
  keywords: 'taylor expansion contact split',
  help: 'Adds the second-order expansion of a share of a potential, so that a linear solve can feel it.',
  equation: String.raw`E(x) + s \left(P(c) + \nabla P(c) \cdot (x - c) + \tfrac12 \|x - c\|^2_{\nabla^2 P(c)}\right)`,
  citation: PROXY_THESIS,
  inputs: { energy: energyInput('inertia'), potential: potentialInput },
  params: {
    share: live.number(0.5, 's.', { min: 0 }),
    about: structural.choice(
      ['start', 'coasting'],
      'c: no displacement, or that of an unchanged velocity. Friction needs the second, or it would hold whatever slides.',
    ),
  },
  outputs: energyOutput,
  build(recorder, { energy, potential, share: { value: share }, about }) {
    if (!potential?.terms.length) return { energy };
    const sum = sumOf(recorder, potential);
    const { coasting, offset } = energy.inertia as Inertia;
    const centre = about === 'start' ? offset : coasting;
    const scaled = (value: Unknowns): Unknowns => mapEntries(recorder, 'share * value', { value }, { share });
    const from = (x: Unknowns): Unknowns => mapEntries(recorder, 'x - centre', { x, centre });
    const slope = scaled(sum.gradient(centre));
    const product = (_: Unknowns, u: Unknowns): Unknowns => scaled(sum.product(centre, u));
    const gradient = (x: Unknowns): Unknowns =>
      mapEntries(recorder, 'slope + bend', { slope, bend: product(x, from(x)) });
    const term: EnergyTerm = {
      ...sum,
      value: (x) =>
        recorder.compute('f32', 'share * there + 0.5 * rise', {
          share,
          there: sum.value(centre),
          rise: dot(recorder, from(x), mapEntries(recorder, 'slope + g', { slope, g: gradient(x) })),
        }),
      change: (x, step) => quadraticChange(recorder, step, gradient(x), product(x, step)),
      gradient,
      product,
      diagonal: () => scaled(sum.diagonal(centre)),
      blocks: () => scaled(sum.blocks(centre)),
    };
    return { energy: withTerm(energy, term) };
  },
});
