import { largest } from '../harness/check.ts';
import { readCells, readFaces } from '../harness/read.ts';

export const CUBE = { dim: 3, resolution: 32 };
export const someRegions = (regions) => ({ Regions: { value: regions, min: 1 } });

/** Puts the plain solver's group in place of one with regions. */
export const unreduced = (id, group) => (editor) => {
  for (const name of ['regions', 'unknowns', 'view']) if (name in editor.level.nodes) editor.remove(name);
  editor.replace(id, { type: 'group', group, version: 1 });
};

/** Each face's mass, in those of a whole face of liquid: the share that is open, times the share that is wet. */
export async function faceMasses(simulation, { liquid = undefined, density = undefined }) {
  const planesOf = async (path) => {
    const reading = await simulation.read(path);
    return { domain: reading.value.domain, planes: await reading.download(reading.value.values) };
  };
  const { domain, planes: masses } = await planesOf('fractions.open');
  const [phi] = liquid ? (await planesOf(liquid)).planes : [];
  const densities = density && (await planesOf(density)).planes;
  const [[nx, ny, nz], [width, height]] = [domain.cells.shape, domain.nodes.shape];
  return masses.map((plane, axis) =>
    plane.map((open, face) => {
      const site = [face % width, Math.floor(face / width) % height, Math.floor(face / (width * height))];
      if (open === 0 || site[0] >= nx || site[1] >= ny || site[2] >= nz) return 0;
      const cell = site[0] + nx * (site[1] + ny * site[2]);
      const pair = phi ? [phi[cell], phi[cell - [1, nx, nx * ny][axis]]] : [-1, -1];
      const [low, high] = [Math.min(...pair), Math.max(...pair)];
      const wet = low >= 0 ? 0 : high < 0 ? 1 : Math.max(low / (low - high), 0.01);
      return open * wet * (densities ? densities[axis][face] : 1);
    }),
  );
}

/** The mass-weighted relative error of one velocity against another, and the ratio of their kinetic energies. */
export async function compareFlows(simulation, masses, ...paths) {
  const flows = [];
  for (const path of paths) {
    const reading = await simulation.read(path);
    flows.push(await reading.download(reading.value.values));
  }
  const [found, exact] = flows;
  const sums = { error: 0, found: 0, exact: 0 };
  for (const [axis, plane] of masses.entries()) {
    for (const [face, mass] of plane.entries()) {
      sums.error += mass * (found[axis][face] - exact[axis][face]) ** 2;
      sums.found += mass * found[axis][face] ** 2;
      sums.exact += mass * exact[axis][face] ** 2;
    }
  }
  return { error: Math.sqrt(sums.error / sums.exact), energy: sums.found / sums.exact };
}

/** The largest net flux out of a cell of liquid, and the number of those cells. */
export async function largestOutflow(simulation, path, liquid = 'liquid.levelSet') {
  const [{ faces }, { faces: open }] = [
    await readFaces(simulation, path),
    await readFaces(simulation, 'fractions.open'),
  ];
  const wet = (await readCells(simulation, liquid)).cells.filter(({ value }) => value < 0);
  const outflows = new Map(wet.map(({ site }) => [String(site), 0]));
  const add = (site, flux) =>
    outflows.has(String(site)) && outflows.set(String(site), outflows.get(String(site)) + flux);
  for (const [axis, list] of faces.entries()) {
    for (const [index, { site, value }] of list.entries()) {
      add(site, -value * open[axis][index].value);
      add(site.with(axis, site[axis] - 1), value * open[axis][index].value);
    }
  }
  return { outflow: largest([...outflows.values()]), cells: wet.length };
}
