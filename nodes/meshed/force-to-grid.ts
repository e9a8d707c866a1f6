import { Code, once, own } from '../../src/data/code.ts';
import type { Data } from '../../src/data/data.ts';
import { type Energy, type EnergyTerm, EnergyWire } from '../../src/data/energy.ts';
import type { Unknowns } from '../../src/data/operators.ts';
import type { SolidMesh } from '../../src/data/solids.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { checked } from '../../src/eval/record/reports.ts';
import { nodesOf, onNodes, sumOf } from '../energy/terms.ts';
import { onSitesOf } from '../grid/sampling.ts';
import { MPM_THESIS } from '../materials/material.ts';
import { elasticInput } from '../solids/sockets.ts';
import { unknownsOf } from '../solids/unknowns.ts';
import { total } from '../solver/vectors.ts';
import { loadsBehind } from '../transfer/deposit.ts';
import { gatherNodes } from '../transfer/gather-nodes.ts';
import { scatterNodes, vectorsIn } from '../transfer/scatter-nodes.ts';
import { WeightsWire } from '../transfer/weights.ts';
import { potentialsInput, stillOf, vertexPotentials } from './potentials.ts';
import { atParticles, atVertices, meshedInput, vertexParticles } from './vertices.ts';

/** In cells. */
const LONGEST_EDGE = 1.5;

export default defineNode({
  type: 'force-to-grid',
  label: 'Force To Grid',
  keywords: 'lagrangian mpm cloth mesh energy',
  help: 'Turns an energy of a mesh\'s vertices into one of the nodes that move them, for the input "energy" of an MPM step. It warns when an edge is longer than 1.5 cells.',
  equation: String.raw`f_i = \sum_p w_{ip} f_p
    \delta f_i = \sum_{p, q, j} w_{ip} \frac{\partial f_p}{\partial x_q} w_{jq} \, \delta u_j`,
  citation: MPM_THESIS,
  inputs: {
    energy: potentialsInput,
    particles: meshedInput,
    elastic: elasticInput,
    weights: socket(WeightsWire, 'Of the same spline as for P2G.'),
  },
  outputs: { energy: socket(EnergyWire, "Over the nodes' displacement.") },
  build(recorder, { energy, particles, elastic, weights }) {
    const { domain } = weights;
    domain.refusePeriodic();
    // The particles' own bits, so that no node gets a force and no mass.
    const position = atVertices(recorder, particles, elastic, 'position');
    const all = vertexParticles(recorder, elastic, position);
    const vertices = { ...all, count: watchEdges(recorder, all.count, elastic, position, domain.dx) };
    const gathered = (x: Unknowns): Unknowns =>
      unknownsOf({ vertices: gatherNodes(recorder, vertices, weights, nodesOf(x)).value });
    const spread = (values: Data, squared = false): Data => {
      const source = new Code('meshed/spread', { values: once(values), squared });
      const sums = scatterNodes(recorder, vertices, weights, source, domain.dim);
      return vectorsIn(recorder, sums, domain.dim);
    };
    const like = (x: Unknowns, values: Data): Unknowns => onNodes(domain, onSitesOf(recorder, nodesOf(x), values));
    const spreadAsLoads = (values: Data): Data => {
      const sums = spread(values);
      loadsBehind.set(sums, (others, { degree }) =>
        others.attributes.meshVertex && degree === weights.degree
          ? atParticles(recorder, others, values, vertices.count)
          : undefined,
      );
      return sums;
    };
    const still = stillOf(recorder, elastic);
    const onGrid = (terms: Energy['terms']): EnergyTerm => {
      const sum = sumOf(recorder, { terms });
      const atRest = (term: EnergyTerm): Data => (term.gradientAtRest?.() ?? term.gradient(still)).blocks.vertices;
      const diagonal = spread(sum.diagonal(still).blocks.vertices, true);
      return {
        value: (x) => sum.value(gathered(x)),
        change: (x, step) => sum.change(gathered(x), gathered(step)),
        gradient: (x) => like(x, spread(sum.gradient(gathered(x)).blocks.vertices)),
        gradientAtRest: () => onNodes(domain, spreadAsLoads(total(recorder, terms.map(atRest)))),
        product: (x, u) => like(u, spread(sum.product(gathered(x), gathered(u)).blocks.vertices)),
        diagonal: (x) => like(x, diagonal),
        later: (ahead) => onGrid(terms.map((term) => term.later?.(ahead) ?? term)),
        grain: Math.max(domain.dx, sum.grain),
      };
    };
    return { energy: { kind: 'Energy' as const, domain, terms: [onGrid(vertexPotentials(energy))] } };
  },
});

function watchEdges(
  recorder: Recorder,
  subject: Data,
  { surface: { corners } }: SolidMesh,
  position: Data,
  dx: number,
): Data {
  const { longest } = recorder.kernel({
    module: 'meshed/edges',
    over: corners.set,
    args: { corners: own(corners), position },
    reduce: { longest: ['f32', 'max'] },
  });
  return checked(recorder, subject, {
    when: 'longest > most * dx',
    args: { longest, dx, most: LONGEST_EDGE },
    values: ['longest / dx'],
    severity: 'warning',
    message: ([cells]) =>
      `an edge of the mesh is ${cells.toPrecision(3)} cells long, and beyond ${LONGEST_EDGE} material can pass between vertices. Make the mesh finer or stiffer, or lower the resolution.`,
  });
}
