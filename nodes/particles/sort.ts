import type { Data } from '../../src/data/data.ts';
import { DomainWire } from '../../src/data/domain.ts';
import { type Particles, ParticlesWire } from '../../src/data/particles.ts';
import { mapLeaves } from '../../src/data/wire.ts';
import { defineNode, optional, socket, structural } from '../../src/eval/node.ts';
import { when } from '../../src/eval/record/loops.ts';
import { type NodeBins, nodeBinsOf } from '../transfer/node-bins.ts';
import { WeightsWire } from '../transfer/weights.ts';
import { type Bins, binsOf, permuted } from './bins.ts';

export default defineNode({
  type: 'sort',
  label: 'Sort',
  help: 'Orders particles by cell, then by id, so that neighbours in space are neighbours in memory. Other nodes give the same results without it, more slowly.',
  inputs: {
    particles: socket(ParticlesWire, 'The particles.'),
    domain: socket(DomainWire, 'The cells.'),
    weights: optional(WeightsWire, 'For transfers to nodes: sorts by their stencils, and shares that sort with P2G.'),
  },
  params: {
    every: structural.int(1, 'Moves the data only once in this many substeps.', { min: 1 }),
    shared: structural.boolean(
      true,
      'Hands its sort on to later nodes. Turn it off where particles move before any transfer, to skip it in most substeps.',
    ),
  },
  outputs: { particles: socket(ParticlesWire, 'The same particles, reordered.') },
  build(recorder, { particles, domain, weights, every, shared }) {
    const binned = (which: Particles, known?: Bins): Bins =>
      weights?.grid === 'nodes'
        ? nodeBinsOf(recorder, which, weights, known as NodeBins)
        : binsOf(recorder, which, domain, known);
    const kernel = { module: 'particles/sort', over: particles };
    const move = (state: { attributes: Particles['attributes']; order: Data }): typeof state => ({
      attributes: mapLeaves(state.attributes, (values) => permuted(recorder, particles, values, state.order)),
      order: recorder.kernel({ ...kernel, entry: 'identity', write: { order: state.order } }).order,
    });
    const due = (): Data =>
      recorder.compute('u32', 'u32(step % u32(every) == 0u)', { step: recorder.clock.step, every });
    if (!shared) {
      const attributes = when(
        recorder,
        due(),
        particles.attributes,
        (now) => move({ attributes: now, order: binned({ ...particles, attributes: now }).order }).attributes,
      );
      return { particles: { ...particles, attributes } };
    }
    const bins = binned(particles);
    const before = { attributes: particles.attributes, order: bins.order };
    const after = every === 1 ? move(before) : when(recorder, due(), before, move);
    const sorted = { ...particles, attributes: after.attributes };
    binned(sorted, { ...bins, order: after.order });
    return { particles: sorted };
  },
});
