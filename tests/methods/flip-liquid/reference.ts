// A plain 2D FLIP dam break in doubles that shares no code with the engine. Lengths are in cells.
const [N, DT, PIC_SHARE] = [32, 0.005, 0.1];
const GRAVITY = 9.81 * N;
/** Every field is stored on (N + 1)^2 sites, and a site holds the low faces of its cell. */
const STRIDE = [1, N + 1];
const AXES = [0, 1];

interface Marker {
  x: number[];
  v: number[];
}
type Field = Float64Array;

const blank = (): Field => new Float64Array((N + 1) ** 2);
const coordinates = (site: number) => [site % (N + 1), Math.floor(site / (N + 1))];
const isInside = (index: number) => index >= 0 && index < N;
const SITES = [...blank().keys()];
const CELLS = SITES.filter((site) => coordinates(site).every(isInside));
const NEIGHBOURS = SITES.map((site) =>
  AXES.flatMap((axis) =>
    [-1, 1].filter((side) => isInside(coordinates(site)[axis] + side)).map((side) => site + side * STRIDE[axis]),
  ),
);
const cellOf = ({ x }: Marker) => Math.floor(x[0]) + Math.floor(x[1]) * STRIDE[1];

function overStencil(x: number[], axis: number, visit: (site: number, weight: number) => void): void {
  const [a, b] = AXES.map((k) =>
    k === axis ? Math.max(0, Math.min(x[k], N - 1e-9)) : Math.max(0, Math.min(x[k] - 0.5, N - 1 - 1e-9)),
  );
  const [i, j] = [Math.floor(a), Math.floor(b)];
  for (const di of AXES)
    for (const dj of AXES)
      visit(i + di + (j + dj) * STRIDE[1], (1 - Math.abs(i + di - a)) * (1 - Math.abs(j + dj - b)));
}

function sample(faces: Field[], x: number[]): number[] {
  return AXES.map((axis) => {
    let value = 0;
    overStencil(x, axis, (site, weight) => {
      value += weight * faces[axis][site];
    });
    return value;
  });
}

function extrapolate(field: Field, valid: Field): void {
  for (let layer = 0; layer < 4; layer++) {
    const known = valid.slice();
    for (const site of SITES) {
      const from = known[site] ? [] : NEIGHBOURS[site].filter((other) => known[other]);
      if (!from.length) continue;
      field[site] = from.reduce((total, other) => total + field[other], 0) / from.length;
      valid[site] = 1;
    }
  }
}

function toFaces(markers: Marker[], axis: number): Field {
  const [field, mass] = [blank(), blank()];
  for (const { x, v } of markers) {
    overStencil(x, axis, (site, weight) => {
      field[site] += weight * v[axis];
      mass[site] += weight;
    });
  }
  for (const site of SITES) field[site] /= mass[site] || 1;
  extrapolate(field, mass);
  return field;
}

function levelSet(markers: Marker[]): Field {
  const phi = blank().fill(2);
  for (const { x } of markers) {
    const [i, j] = x.map(Math.floor);
    for (let b = Math.max(j - 2, 0); b <= Math.min(j + 2, N - 1); b++)
      for (let a = Math.max(i - 2, 0); a <= Math.min(i + 2, N - 1); a++) {
        const site = a + b * STRIDE[1];
        phi[site] = Math.min(phi[site], Math.sqrt((a + 0.5 - x[0]) ** 2 + (b + 0.5 - x[1]) ** 2) - 0.75);
      }
  }
  return phi;
}

/** Ghost-fluid projection, by over-relaxed Gauss-Seidel sweeps. `q` carries the last step's pressure. */
function project(faces: Field[], phi: Field, q: Field): void {
  const share = (wet: number, other: number) =>
    phi[other] < 0 ? 1 : Math.max(phi[wet] / (phi[wet] - phi[other]), 0.01);
  const closeWalls = () => {
    for (const axis of AXES) for (const site of SITES) if (coordinates(site)[axis] % N === 0) faces[axis][site] = 0;
  };
  closeWalls();
  for (const cell of CELLS) if (phi[cell] >= 0) q[cell] = 0;
  const rows = CELLS.filter((cell) => phi[cell] < 0).map((cell) => ({
    cell,
    diagonal: NEIGHBOURS[cell].reduce((total, other) => total + 1 / share(cell, other), 0),
    inflow: faces[0][cell] - faces[0][cell + 1] + faces[1][cell] - faces[1][cell + STRIDE[1]],
  }));
  for (let change = 1; change > 1e-6; ) {
    change = 0;
    for (const { cell, diagonal, inflow } of rows) {
      let total = inflow;
      for (const other of NEIGHBOURS[cell]) total += q[other];
      change = Math.max(change, Math.abs(total / diagonal - q[cell]));
      q[cell] += 1.85 * (total / diagonal - q[cell]);
    }
  }
  for (const axis of AXES) {
    const valid = blank();
    for (const high of CELLS.filter((cell) => coordinates(cell)[axis] > 0)) {
      const low = high - STRIDE[axis];
      if (phi[low] >= 0 && phi[high] >= 0) continue;
      faces[axis][high] -= (q[high] - q[low]) / (phi[low] < 0 ? share(low, high) : share(high, low));
      valid[high] = 1;
    }
    extrapolate(faces[axis], valid);
  }
  closeWalls();
}

function seedCell(cell: number, random: () => number): number[][] {
  const [i, j] = coordinates(cell);
  const along = (half: number) => (half + 0.25 + 0.5 * random()) / 2;
  return [0, 1, 2, 3].map((k) => [i + along(k & 1), j + along(k >> 1)]);
}

/** Thins cells above 8 to 4, and fills those more than 2 cells deep to 4 if they hold fewer than 3. */
function reseed(markers: Marker[], phi: Field, faces: Field[], random: () => number): Marker[] {
  const surface = CELLS.filter((cell) => phi[cell] < 0).flatMap((wet) =>
    NEIGHBOURS[wet]
      .filter((dry) => phi[dry] >= 0)
      .map((dry) => coordinates(wet).map((i, k) => i + ((coordinates(dry)[k] - i) * phi[wet]) / (phi[wet] - phi[dry]))),
  );
  const isDeep = ([i, j]: number[]) => surface.every(([a, b]) => Math.hypot(a - i, b - j) > 2);
  const bins = SITES.map((): Marker[] => []);
  for (const marker of markers) bins[cellOf(marker)].push(marker);
  return CELLS.flatMap((cell) => {
    const held = bins[cell];
    if (held.length >= 3 || phi[cell] >= 0 || !isDeep(coordinates(cell)))
      return held.length > 8 ? held.slice(0, 4) : held;
    const isFree = (x: number[]) =>
      held.every((other) => AXES.some((k) => Math.floor(2 * x[k]) !== Math.floor(2 * other.x[k])));
    const born = seedCell(cell, random)
      .filter(isFree)
      .slice(0, 4 - held.length);
    return [...held, ...born.map((x) => ({ x, v: sample(faces, x) }))];
  });
}

function advect(x: number[], faces: Field[]): number[] {
  const moved = (v: number[], share: number) => AXES.map((k) => x[k] + share * DT * v[k]);
  const k1 = sample(faces, x);
  const k2 = sample(faces, moved(k1, 0.5));
  const k3 = sample(faces, moved(k2, 0.75));
  const mean = AXES.map((k) => (2 * k1[k] + 3 * k2[k] + 4 * k3[k]) / 9);
  return moved(mean, 1).map((value) => Math.max(1e-3, Math.min(value, N - 1e-3)));
}

/** The count of liquid cells after 600 steps, over the first count. */
export function referenceGrowth(reseeds: boolean, seed: number): number {
  let state = seed;
  const random = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
  const block = CELLS.filter((cell) => coordinates(cell)[0] < 16 && coordinates(cell)[1] < 30);
  let markers = block.flatMap((cell) => seedCell(cell, random)).map((x) => ({ x, v: [0, 0] }));
  const liquidCells = () => levelSet(markers).filter((phi) => phi < 0).length;
  const [first, q] = [liquidCells(), blank()];
  for (let step = 0; step < 600; step++) {
    const phi = levelSet(markers);
    const old = AXES.map((axis) => toFaces(markers, axis));
    const faces = [old[0].slice(), old[1].map((v) => v - GRAVITY * DT)];
    project(faces, phi, q);
    for (const marker of markers) {
      const [after, before] = [sample(faces, marker.x), sample(old, marker.x)];
      marker.v = AXES.map((k) => after[k] + (1 - PIC_SHARE) * (marker.v[k] - before[k]));
    }
    if (reseeds) markers = reseed(markers, phi, faces, random);
    for (const marker of markers) marker.x = advect(marker.x, faces);
  }
  return liquidCells() / first;
}
