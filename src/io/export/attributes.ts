import type { Attribute, MeshItem, Numbers, PointsItem } from './items.ts';
import { componentNames } from './names.ts';

export type Geometry = PointsItem | MeshItem;

export const floats = (plane: Numbers): Float32Array =>
  plane instanceof Float32Array ? plane : new Float32Array(plane);

/** The attribute of that name, if it has three components. */
export const vectorNamed = (item: Geometry, name: string): Attribute | undefined =>
  item.attributes.find((attribute) => attribute.name === name && attribute.planes.length === 3);

/** One attribute for each component. */
export const splitComponents = ({ name, planes }: Attribute): Attribute[] =>
  componentNames(name, planes.length).map((part, index) => ({ name: part, planes: [planes[index]] }));

export interface Bounds {
  readonly min: number[];
  readonly max: number[];
}

function rangeOf(plane: Numbers): [number, number] {
  let min = Infinity;
  let max = -Infinity;
  for (let index = 0; index < plane.length; index++) {
    const value = plane[index];
    if (value < min && value > -Infinity) min = value;
    if (value > max && value < Infinity) max = value;
  }
  return min <= max ? [min, max] : [0, 0];
}

/** The range of each plane's finite values, or 0 to 0 where it has none. */
export function boundsOf(planes: readonly Numbers[]): Bounds {
  const ranges = planes.map(rangeOf);
  return { min: ranges.map(([min]) => min), max: ranges.map(([, max]) => max) };
}
