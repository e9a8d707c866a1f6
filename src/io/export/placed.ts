import type { GridField, GridItem, Item, Numbers, Placement, Triple } from './items.ts';

function divided(values: Numbers, divisor: number): Float32Array {
  const result = new Float32Array(values.length);
  // Adding zero turns -0 into 0.
  for (let index = 0; index < values.length; index++) result[index] = values[index] / divisor + 0;
  return result;
}

function placedPlanes(attribute: GridField, { scale, up }: Placement): readonly Numbers[] {
  const { planes, isVector, isLength, isLevelSet } = attribute;
  const divisor = isLength || isLevelSet ? scale : 1;
  const scaled = (plane: Numbers): Numbers => (divisor === 1 ? plane : divided(plane, divisor));
  if (up === 'y' || !isVector) return planes.map(scaled);
  // All planes of an attribute have one type, and a negated one is float.
  const [x, y, z] = planes.map((plane) => (plane instanceof Float32Array ? plane : Float32Array.from(plane)));
  return [scaled(x), divided(z, -divisor), scaled(y)];
}

/** Moves the row of samples at (j, k) to (nz - 1 - k, j). */
function turnedSamples(values: Numbers, [nx, ny, nz]: Triple): Numbers {
  const turned = values.slice();
  for (let k = 0; k < nz; k++) {
    for (let j = 0; j < ny; j++) {
      const from = nx * (j + ny * k);
      turned.set(values.subarray(from, from + nx), nx * (nz - 1 - k + nz * j));
    }
  }
  return turned;
}

function placedGrid(grid: GridItem, placement: Placement): GridItem {
  const { scale, up } = placement;
  const [nx, ny, nz] = grid.shape;
  const [x, y, z] = grid.origin.map((coordinate) => coordinate / scale);
  const spacing = grid.spacing / scale;
  const fields = grid.fields.map((field) => ({
    ...field,
    planes: placedPlanes(field, placement).map((plane) => (up === 'y' ? plane : turnedSamples(plane, grid.shape))),
  }));
  if (up === 'y') return { ...grid, origin: [x, y, z], spacing, fields };
  return { ...grid, shape: [nx, nz, ny], origin: [x, 0 - (z + (nz - 1) * spacing), y], spacing, fields };
}

/** Undoes Import Mesh's `scale` and `up`: with Z up, (x, y, z) becomes (x, -z, y) / scale. Unchanged arrays are shared. */
export function placed(item: Item, placement: Placement): Item {
  if (item.kind === 'system' || (placement.scale === 1 && placement.up === 'y')) return item;
  if (item.kind === 'grid') return placedGrid(item, placement);
  const position = { name: 'position', planes: item.position, isVector: true, isLength: true };
  return {
    ...item,
    position: placedPlanes(position, placement) as typeof item.position,
    attributes: item.attributes.map((attribute) => ({ ...attribute, planes: placedPlanes(attribute, placement) })),
  };
}
