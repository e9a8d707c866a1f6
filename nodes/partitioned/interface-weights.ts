import { own } from '../../src/data/code.ts';
import { type Data, lattice, vectorType } from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import { FaceFieldWire, LevelSetWire } from '../../src/data/fields.ts';
import { ParticlesWire } from '../../src/data/particles.ts';
import { defineNode, optional, socket, structural } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { velocityInput } from '../grid/sockets.ts';
import { dimOf, solidInputs } from '../solids/sockets.ts';
import { type Facets, facetsOf } from './facets.ts';
import { SAMPLE_ATTRIBUTES } from './samples.ts';
import { InterfaceWeightsWire, searchArgs } from './weights.ts';
import { PARTITIONED_THESIS } from './wires.ts';

/** A bit for each face that a surface crosses, and the cells whose centres are in filled bodies. */
function rasterise(recorder: Recorder, domain: Domain, { places, body }: Facets): { crossed: Data; inside: Data } {
  const module = 'partitioned/crossings';
  const blank = (): Data => recorder.zeros('u32', domain.nodes, places);
  const { crossed, entries } = recorder.kernel({
    module,
    entry: 'mark',
    over: places.set,
    args: { domain: domain.code, places: own(places), body: own(body) },
    atomic: { crossed: blank(), entries: blank() },
  });
  const { inside } = recorder.kernel({
    module,
    entry: 'fill_line',
    over: lattice(domain.dim, domain.cells.shape.with(0, 1)),
    args: { domain: domain.code, entries },
    scatter: { inside: ['u32', domain.cells] },
  });
  return { crossed, inside };
}

export default defineNode({
  type: 'interface-weights',
  label: 'Interface Weights',
  keywords: 'partitioned coupled faces cloth shell rasterise',
  help: 'Closes each face that has a surface between its two cell centres, so that even a cloth holds the fluid back. Such a face takes the weighted velocity of the samples round it.',
  equation: String.raw`U = W V, \quad W_{fi} = w_{fi} / \textstyle\sum_j w_{fj}`,
  citation: PARTITIONED_THESIS,
  inputs: {
    samples: socket(ParticlesWire, 'From Sample Interface, of the same solids.', { needs: SAMPLE_ATTRIBUTES }),
    ...solidInputs,
    open: socket(FaceFieldWire, 'From Solid Fractions, of the walls alone.', { unit: '1' }),
    wallVelocity: velocityInput('From the same.'),
    liquid: optional(LevelSetWire, 'Unwired, the domain is full.'),
  },
  params: { radius: structural.number(1.5, 'Of the cubic kernel, in cells.', { min: 1.25, max: 2 }) },
  outputs: {
    weights: socket(InterfaceWeightsWire, 'The coupled faces, and W.'),
    open: socket(FaceFieldWire, 'Zero on coupled faces, and within solids.', { unit: '1' }),
    wallVelocity: velocityInput("For Pressure Assemble. The solids' own flux comes from Interface Coupling."),
  },
  build(recorder, { samples, open, wallVelocity, liquid, radius, ...solids }) {
    const { domain } = open;
    domain.refusePeriodic();
    const vector = vectorType(dimOf(solids, domain));
    const { crossed, inside } = rasterise(recorder, domain, facetsOf(recorder, solids));
    const { area, total, ...walls } = recorder.kernel({
      module: 'partitioned/weights',
      entry: 'classify',
      over: domain.nodes,
      args: { ...searchArgs(recorder, samples, domain, radius), crossed: own(crossed), inside },
      write: { open: open.values, wall_velocity: wallVelocity.values, area: vector, total: vector },
    });
    const filled = recorder.kernel({
      module: 'partitioned/faces',
      entry: 'fill',
      over: domain.nodes,
      args: { domain: domain.code, area: own(area), inside, liquid: liquid?.values },
      write: { result: vector },
    }).result;
    return {
      weights: { kind: 'InterfaceWeights' as const, domain, solids, samples, radius, area, total, inside, filled },
      open: { ...open, values: walls.open },
      wallVelocity: { ...wallVelocity, values: walls.wall_velocity },
    };
  },
});
