export const AFFINE = { 'solve.degree': 1 };
/** Seams as wide as the tiles leave no region. */
export const UNREDUCED = { 'solve.tile': 1 };

export async function regionsOf(simulation) {
  const { regions } = await simulation.probes();
  return { value: regions, min: 1 };
}

/** The divergence of each cell, times its width. */
export function divergences(faces, cells) {
  const values = new Map(faces.map(({ axis, site, value }) => [`${axis} ${site}`, value]));
  const at = (axis, site) => values.get(`${axis} ${site}`);
  return cells.map(({ site }) =>
    site.reduce((sum, index, axis) => sum + at(axis, site.with(axis, index + 1)) - at(axis, site), 0),
  );
}
