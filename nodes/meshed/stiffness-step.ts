import type { Data } from '../../src/data/data.ts';
import type { EnergyTerm } from '../../src/data/energy.ts';
import { NumberWire, numberOf } from '../../src/data/small.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { elasticInput } from '../solids/sockets.ts';
import { mapEntries, total } from '../solver/vectors.ts';
import { potentialsInput, stillOf, vertexPotentials } from './potentials.ts';
import { atVertices, meshedInput } from './vertices.ts';

export default defineNode({
  type: 'stiffness-step',
  label: 'Stiffness Step',
  keywords: 'cfl dt limit explicit springs lagrangian',
  help: "The longest explicit step that a mesh's springs, elements and pins allow. The grid cannot vibrate faster than the vertices alone would.",
  equation: String.raw`\Delta t = 2 C \min_p \sqrt{m_p / k_p}
    k = \text{a diagonal above the Hessian}`,
  inputs: { energy: potentialsInput, particles: meshedInput, elastic: elasticInput },
  params: {
    courant: live.number(0.8, 'C. Up to 1 is stable; a mesh much finer than the grid bears more.', { above: 0 }),
    maxStep: live.number(1e6, 'A ceiling on the result.', { unit: 's', above: 0 }),
  },
  outputs: { limit: socket(NumberWire, 'For Substep, or "maxStep" of an MPM step.', { unit: 's' }) },
  build(recorder, { energy, particles, elastic, courant, maxStep }) {
    const still = stillOf(recorder, elastic);
    // A term that couples up to four vertices is within four times its diagonal.
    const boundOf = (term: EnergyTerm): Data =>
      (term.bound?.() ?? mapEntries(recorder, '4.0 * d', { d: term.diagonal(still) })).blocks.vertices;
    const squared = recorder.reduce('f32', 'max', 'package::lib::space::largest(k) / mass', {
      k: total(recorder, vertexPotentials(energy).map(boundOf)),
      mass: atVertices(recorder, particles, elastic, 'mass'),
    });
    const args = { squared, courant: courant.value, most: maxStep.value };
    return {
      limit: numberOf(recorder.compute('f32', 'min(most, 2.0 * courant / sqrt(max(squared, 1e-30)))', args), 's'),
    };
  },
});
