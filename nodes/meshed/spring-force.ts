import { type Args, own } from '../../src/data/code.ts';
import type { Data, ElementType } from '../../src/data/data.ts';
import { EnergyWire } from '../../src/data/energy.ts';
import { FORMS, SolidMeshWire } from '../../src/data/solids.ts';
import { defineNode, live, optional, structural } from '../../src/eval/node.ts';
import { otherTermsInput } from '../energy/sockets.ts';
import { withTerm } from '../energy/terms.ts';
import { MPM_THESIS } from '../materials/material.ts';
import { elasticInput } from '../solids/sockets.ts';
import { vertexTerm } from '../solids/vertex-term.ts';
import { springTables } from './springs.ts';

const module = 'meshed/springs';

export default defineNode({
  type: 'spring-force',
  label: 'Spring Force',
  keywords: 'mass spring cloth rope energy lagrangian',
  help: "Springs in the place of a mesh's elements: along each edge, and in a sheet that resists bending, across each square and over each vertex.",
  equation: String.raw`E = \sum \frac{c}{2} (L - l)^2
    K = c \, \big(n n^T + (1 - l / L)(I - n n^T)\big)`,
  citation: MPM_THESIS,
  inputs: { elastic: elasticInput, energy: otherTermsInput },
  params: {
    bodies: structural.choice(
      ['sheets', 'all'],
      'Which get springs: cloths, strings and balloons, or filled ones too.',
    ),
    stiffness: live.number(100, 'c, of each spring along an edge.', { unit: 'N/m', above: 0 }),
    shear: live.number(0.5, 'That of a diagonal spring, as a share of c.', { min: 0 }),
    bending: live.number(0.05, 'That of a spring over two edges, as a share of c.', { min: 0 }),
    projected: structural.boolean(true, "Leaves out the Hessian's negative part, which a compressed spring has."),
  },
  outputs: {
    energy: optional(EnergyWire, 'With this term, over the vertices.'),
    elastic: optional(SolidMeshWire, 'For Elastic Potential: the elements that springs have not replaced, if any.'),
  },
  build(recorder, { elastic, energy, bodies, stiffness, shear, bending, projected }) {
    const { topology, vertices, elements } = elastic;
    const sprung = topology.map(({ forms }) => bodies === 'all' || forms[0] !== FORMS.filled);
    if (!sprung.includes(true)) return { energy, elastic };
    const { links, spans } = springTables(recorder, elastic, (body) => sprung[body]);
    const { rest, displacement } = vertices;
    const shares = { c: stiffness.value, shear: shear.value, bending: bending.value };
    const common = {
      rest,
      displacement,
      projected,
      links,
      span: own(spans),
      stiffness: recorder.compute('vec3f', 'c * vec3f(1.0, shear, bending)', shares),
    };
    const each = (entry: string, args: Args): Data =>
      recorder.kernel({ module, entry, over: rest.set, args: { ...common, ...args }, write: { result: rest.type } })
        .result;
    const summed = (entry: string, type: ElementType, args: Args): Data =>
      recorder.kernel({ module, entry, over: rest.set, args: { ...common, ...args }, reduce: { sum: [type, 'sum'] } })
        .sum;
    const term = vertexTerm(recorder, elastic, {
      value: (x) => summed('value', 'f32', { x }),
      change: (x, u) => summed('change', 'vec3f', { x, u }),
      gradient: (x) => each('gradient', { x }),
      gradientAtRest: () => each('gradient', {}),
      product: (x, u) => each('product', { x, u }),
      diagonal: () => each('diagonal', {}),
      bound: () => each('bound', {}),
    });
    const volume = recorder.compute('f32', `volume * f32(form == ${FORMS.filled}.0)`, {
      volume: elements.volume,
      form: elements.form,
    });
    const remaining = sprung.includes(false) ? { ...elastic, elements: { ...elements, volume } } : undefined;
    return { energy: withTerm(energy, term), elastic: remaining };
  },
});
