import type { Data } from '../../src/data/data.ts';
import type { Energy, EnergyTerm, Factor } from '../../src/data/energy.ts';
import type { Unknowns } from '../../src/data/operators.ts';
import type { SolidMesh } from '../../src/data/solids.ts';
import { InputError } from '../../src/errors.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { QUADRATIC_RISE } from '../energy/quadratic.ts';
import { withBlocks } from '../solver/blocks.ts';
import { rowsIn } from './tables.ts';
import { blockOf, unknownsOf } from './unknowns.ts';

/** An EnergyTerm, over the arrays of one mesh's vertices. */
export interface VertexTerm {
  value(x: Data): Data;
  change(x: Data, step: Data): Data;
  gradient(x: Data): Data;
  product(x: Data, u: Data): Data;
  diagonal(x: Data): Data;
  factor?(x: Data): Factor;
  gradientAtRest?(): Data;
  /** At no displacement. */
  bound?(): Data;
}

/** The term over unknowns that may have other blocks too. */
export function vertexTerm(recorder: Recorder, mesh: SolidMesh, term: VertexTerm): EnergyTerm {
  const at = (x: Unknowns): Data => blockOf(x, 'vertices', rowsIn(mesh.vertices.rest));
  const { factor, gradientAtRest, bound } = term;
  return {
    value: (x) => term.value(at(x)),
    change: (x, step) => term.change(at(x), at(step)),
    gradient: (x) => withBlocks(recorder, x, { vertices: term.gradient(at(x)) }),
    product: (x, u) => withBlocks(recorder, u, { vertices: term.product(at(x), at(u)) }),
    diagonal: (x) => withBlocks(recorder, x, { vertices: term.diagonal(at(x)) }),
    factor: factor && ((x) => factor(at(x))),
    gradientAtRest: gradientAtRest && (() => unknownsOf({ vertices: gradientAtRest() })),
    bound: bound && (() => unknownsOf({ vertices: bound() })),
    grain: mesh.spacing,
  };
}

/** Half of (x - centre) H (x - centre), for a constant H. */
export function quadraticTerm(
  recorder: Recorder,
  { product, diagonal, factor }: { product(u: Data): Data; diagonal(): Data; factor?(): Factor },
  centre?: Data,
): VertexTerm {
  const from = (x: Data): Data => (centre ? recorder.compute(x.type, 'x - centre', { x, centre }) : x);
  return {
    value: (x) => recorder.reduce('f32', 'sum', '0.5 * dot(x, dx)', { x: from(x), dx: product(from(x)) }),
    change: (x, s) => recorder.reduce('vec3f', 'sum', QUADRATIC_RISE, { s, g: product(from(x)), bend: product(s) }),
    gradient: (x) => product(from(x)),
    product: (_, u) => product(u),
    diagonal,
    factor,
  };
}

/** With no mesh there is no term, so that a step works unchanged on rigid bodies alone. */
export function withoutMesh(energy: Energy | undefined): Energy {
  if (!energy) throw new InputError('it has no solids. Wire input "elastic".');
  return energy;
}
