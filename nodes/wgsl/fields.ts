import { Code, own } from '../../src/data/code.ts';
import type { IndexSet } from '../../src/data/data.ts';
import type { FaceField, Field } from '../../src/data/fields.ts';
import { faceSampler } from '../grid/sampling.ts';
import type { Environment } from './environment.ts';

export type AnyField = Field<string>;

/** Where a kernel's element lies: `site` and `position` are in scope as the variables load. */
export interface Here {
  readonly position: () => string;
  /** On a grid: a field of the kernel's staggering, and the set that it runs over. */
  readonly grid?: { readonly kind: string; readonly set: IndexSet };
}

const isCentred = (kind: string): boolean => kind === 'CellField' || kind === 'LevelSet';

/** In cells, from a site's corner to where its value lies. */
export const offsetOf = (kind: string): string => (isCentred(kind) ? '0.5' : '0.0');

/** Whether each component lies at a place of its own. In 2D an EdgeField is one number at each node. */
export const isStaggered = (kind: string, dim: number): boolean =>
  kind === 'FaceField' || (kind === 'EdgeField' && dim === 3);

/** The last site that holds an edge along `axis`. `geometry` names the domain's code. */
export const lastEdge = (geometry: string, axis: number | string): string =>
  `${geometry}::cells() - package::lib::space::along(${axis})`;

/** Offers a field as `name` (its value here), `name(site)` and `name_at(position)`. */
export function offerField(environment: Environment, name: string, field: AnyField, here: Here): void {
  const { kind, values, domain } = field;
  const { type } = values;
  const staggered = isStaggered(kind, domain.dim);
  const gather = (): string => environment.bind(values);
  const geometry = (): string => environment.bind(domain.code);

  environment.offerFunction(name, `(site: IVec) -> ${type}`, () => {
    if (!staggered) return `return ${gather()}(site);`;
    const last = (axis: number): string =>
      kind === 'FaceField' ? `${geometry()}::last_face(${axis})` : lastEdge(geometry(), axis);
    const axes = [0, 1, 2].slice(0, domain.dim);
    return `return Vec(${axes.map((axis) => `${gather()}_at(min(site, ${last(axis)}), ${axis})`)});`;
  });

  let sampler: string | undefined;
  const sample = (): string => {
    if (sampler) return sampler;
    if (kind === 'FaceField') sampler = `${environment.bind(faceSampler(field as FaceField))}::at`;
    else if (staggered) {
      sampler = `${environment.bind(new Code('lib/sample_edges', { domain: domain.code, values }))}::at`;
    } else {
      sampler = `sample_${name}`;
      environment.glue.push(`fn ${sampler}(position: Vec) -> ${type} {
        let at = ${geometry()}::cell_from_world(position) - ${offsetOf(kind)};
        var sum = ${type}();
        @unroll for (var k = 0; k < 1 << DIM; k++) {
          let weight = package::lib::space::corner_weight(k, at - floor(at));
          sum += weight * ${gather()}(IVec(floor(at)) + package::lib::space::corner(k));
        }
        return sum;
      }`);
    }
    return sampler;
  };
  environment.offerFunction(`${name}_at`, `(position: Vec) -> ${type}`, () => `return ${sample()}(position);`);

  const { grid } = here;
  const coincides = grid && !staggered && (grid.kind === kind || (isCentred(kind) && isCentred(grid.kind)));
  const first = (): string => {
    if (!coincides) return `${sample()}(${here.position()})`;
    return values.set === grid.set ? `${environment.bind(own(values))}()` : `${gather()}(site)`;
  };
  environment.offer(name, type, first, 'an input field');
}
