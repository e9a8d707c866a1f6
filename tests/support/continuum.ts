// Small matrices and elastic energies in doubles, independent of the kernels. A matrix is a list of rows.

const axes = (dim) => [...Array(dim).keys()];
export const matrix = (dim, entry) => axes(dim).map((i) => axes(dim).map((j) => entry(i, j)));
export const diagonal = (values) => matrix(values.length, (i, j) => (i === j ? values[i] : 0));
export const identity = (dim) => diagonal(Array(dim).fill(1));
export const transposed = (a) => matrix(a.length, (i, j) => a[j][i]);
export const plus = (a, b, scale = 1) => matrix(a.length, (i, j) => a[i][j] + scale * b[i][j]);
export const times = (...factors) =>
  factors.reduce((a, b) => matrix(a.length, (i, j) => a[i].reduce((sum, x, k) => sum + x * b[k][j], 0)));
export const largestEntry = (a) => Math.max(...a.flat().map(Math.abs));
export const rounded = (a) => a.map((row) => row.map(Math.fround));
export const lessIdentity = (f) => plus(f, identity(f.length), -1);
export const plusIdentity = (h) => plus(h, identity(h.length));
/** From the order in which the GPU stores a matrix. */
export const fromColumns = (words) => matrix(Math.sqrt(words.length), (i, j) => words[j * Math.sqrt(words.length) + i]);

export function determinant(a) {
  if (a.length === 1) return a[0][0];
  const minor = (column) => a.slice(1).map((row) => row.filter((_, j) => j !== column));
  return a[0].reduce((sum, x, j) => sum + (-1) ** j * x * determinant(minor(j)), 0);
}

const pairs = (dim) => axes(dim).flatMap((q) => axes(q).map((p) => [p, q]));

function planeTurn(dim, [p, q], angle) {
  const turn = identity(dim);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  [turn[p][p], turn[p][q], turn[q][p], turn[q][q]] = [cos, -sin, sin, cos];
  return turn;
}

/** A function that gives numbers in [-1, 1), the same for the same seed. */
export function randomSource(seed) {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 31 - 1;
  };
}

export const randomRotation = (dim, random) => times(...pairs(dim).map((pair) => planeTurn(dim, pair, 4 * random())));

/** Descending, with the sign of the determinant on the last. */
export function singularValues(f) {
  const dim = f.length;
  let columns = f;
  for (let sweep = 0; sweep < 8; sweep++)
    for (const [p, q] of pairs(dim)) {
      const gram = times(transposed(columns), columns);
      const angle = 0.5 * Math.atan2(2 * gram[p][q], gram[p][p] - gram[q][q]);
      columns = times(columns, planeTurn(dim, [p, q], angle));
    }
  const values = transposed(columns)
    .map((column) => Math.hypot(...column))
    .sort((a, b) => b - a);
  if (determinant(columns) < 0) values[dim - 1] *= -1;
  return values;
}

const squares = (values) => values.reduce((sum, x) => sum + x * x, 0);

/** Energies per rest volume of F, by node type. */
export const energies = {
  'fixed-corotated': (f, mu, lambda) =>
    mu * squares(singularValues(f).map((s) => s - 1)) + (lambda / 2) * (determinant(f) - 1) ** 2,
  'neo-hookean': (f, mu, lambda) =>
    (mu / 2) * (squares(f.flat()) - f.length) -
    mu * Math.log(determinant(f)) +
    (lambda / 2) * Math.log(determinant(f)) ** 2,
  hencky: (f, mu, lambda) =>
    mu * squares(singularValues(f).map(Math.log)) + (lambda / 2) * Math.log(determinant(f)) ** 2,
};

/** The gradient of a function of a matrix, by central differences. */
export function gradientOf(energy, at, step) {
  const unit = (i, j) => matrix(at.length, (k, l) => Number(i === k && j === l));
  return matrix(
    at.length,
    (i, j) => (energy(plus(at, unit(i, j), step)) - energy(plus(at, unit(i, j), -step))) / (2 * step),
  );
}

export const isDefinite = (a) =>
  a.every((_, k) => determinant(a.slice(0, k + 1).map((row) => row.slice(0, k + 1))) > 0);
