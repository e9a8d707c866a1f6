import { largest, sum } from '../harness/check.ts';
import { readCells, readFaces } from '../harness/read.ts';

export const FREE = { bubbles: false };
export const [GRAVITY, DT] = [9.81, 0.01];

/** What one projection has left, measured on the CPU from the fields alone. */
export async function projected(simulation) {
  const [{ domain, cells: phi }, { cells: pressure }] = [
    await readCells(simulation, 'liquid.levelSet'),
    await readCells(simulation, 'project.pressure'),
  ];
  const [{ faces: velocity }, { faces: open }] = [
    await readFaces(simulation, 'project.velocity'),
    await readFaces(simulation, 'fractions.open'),
  ];
  const { dim, dx, cells } = domain;
  const [nx, ny] = cells.shape;
  const indexOf = ([x, y, z = 0]) => x + nx * (y + ny * z);
  const isLiquid = (site) => site.every((i, axis) => i >= 0 && i < cells.shape[axis]) && phi[indexOf(site)].value < 0;
  // `outwards` is 1 where the liquid lies on the high side alone, and -1 where it lies on the low side alone.
  const faces = velocity.flatMap((list, axis) =>
    list.flatMap(({ site, position, value }, index) => {
      const [high, low] = [isLiquid(site), isLiquid(site.with(axis, site[axis] - 1))];
      const area = open[axis][index].value * dx ** (dim - 1);
      return (high || low) && area > 0 ? [{ position, axis, value, area, outwards: high - low }] : [];
    }),
  );
  return {
    dim,
    faces,
    probes: await simulation.probes(),
    speed: (where = (_position) => true) =>
      largest(faces.filter(({ position }) => where(position)).map(({ value }) => value)),
    pressureAt: (point) => pressure[indexOf(point.slice(0, dim).map((x) => Math.floor(x / dx)))].value,
    /** The sum of a function of the flow out of the air, and of its place, over the surface within a region. */
    overSurface: (where, term = (flow, _position) => flow) =>
      sum(
        faces
          .filter(({ outwards, position }) => outwards && where(position))
          .map(({ outwards, area, value, position }) => term(outwards * area * value, position)),
      ),
  };
}

export const near = (centre, radius) => (position) =>
  Math.hypot(...position.map((x, axis) => x - centre[axis])) < radius;

export const relative = (value, target, share, unit = undefined) => ({
  value,
  unit,
  min: target - share * Math.abs(target),
  max: target + share * Math.abs(target),
});
