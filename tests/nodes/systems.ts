import { stencilSystem } from '../../nodes/solver/stencil-system.ts';
import { node } from '../support/graphs.ts';
import { randomInts } from '../support/running.ts';
import { domainOf, fixture, sitesOf, upload } from './harness.ts';

export const noise = (length, seed) => randomInts(length, 2048, seed).map((value) => value / 1024 - 1);

/**
 * A Poisson problem with uneven weights, as nodes "domain" and "system" and as a matrix in doubles.
 * `kindAt` says whether a cell is liquid, air or solid.
 */
export function poisson(shape, kindAt, { bias = 0 } = {}) {
  const cells = sitesOf(shape);
  const strides = [1, shape[0], shape[0] * shape[1]];
  const kinds = cells.map(kindAt);
  const weights = randomInts(cells.length * 3, 4).map((value) => (value + 5) / 8);
  const links = cells.map((cell) => cell.map(() => 0));
  const [leak, diagonal] = [cells.map(() => 0), cells.map(() => 0)];
  const pairs = [];
  for (const [high, cell] of cells.entries()) {
    for (const axis of cell.keys()) {
      const [low, weight] = [high - strides[axis], weights[3 * high + axis]];
      if (cell[axis] === 0 || [kinds[low], kinds[high]].includes('solid')) continue;
      const wet = [low, high].filter((index) => kinds[index] === 'liquid');
      for (const index of wet) diagonal[index] += weight;
      if (wet.length === 1) leak[wet[0]] += weight;
      if (wet.length < 2) continue;
      links[high][axis] = weight;
      pairs.push([low, high, weight]);
    }
  }
  const vector = (seed) => noise(cells.length, seed).map((value, i) => (diagonal[i] ? value + bias : 0));
  const rhs = vector(2);
  const system = fixture(
    (recorder, { domain }) => {
      const put = (values) => upload(recorder, domain.cells, values);
      return stencilSystem(recorder, domain, { links: put(links), leak: put(leak), diagonal: put(diagonal) }, put(rhs));
    },
    { domain: 'domain.domain' },
  );
  const multiply = (x) => {
    const product = x.map((value, i) => diagonal[i] * value);
    for (const [low, high, weight] of pairs) {
      product[low] -= weight * x[high];
      product[high] -= weight * x[low];
    }
    return product;
  };
  const domain = domainOf(shape.length, Math.max(...shape), { size: [...shape, 1].slice(0, 3) });
  return { nodes: { domain, system }, cells, rhs, vector, multiply };
}

export const givenVector = (values) =>
  fixture(
    (recorder, { domain }) => ({ kind: 'Unknowns', domain, blocks: { cells: upload(recorder, domain.cells, values) } }),
    { domain: 'domain.domain' },
  );

export const preconditioners = {
  multigrid: node('group', { system: 'system.value' }, { group: 'multigrid', version: 1 }),
  jacobi: node('jacobi', { system: 'system.value' }),
};

/** Node "solve" on node "system", with the preconditioner of that name or none. */
export function solver(name, settings = {}) {
  const pre = preconditioners[name];
  const wired = { system: 'system.value', ...(pre && { preconditioner: 'pre.preconditioner' }) };
  return { ...(pre && { pre }), solve: node('linear-solve', { ...wired, ...settings }) };
}

/** Gauss-Jordan elimination in doubles. An empty row gives 0. */
export function denseSolve(multiply, rhs) {
  const matrix = rhs.map((value, row) => [...multiply(rhs.map((_, i) => Number(i === row))), value]);
  for (const [k, pivot] of matrix.entries()) {
    for (const row of matrix) {
      const factor = row === pivot || pivot[k] === 0 ? 0 : row[k] / pivot[k];
      if (factor) for (let column = k; column < row.length; column++) row[column] -= factor * pivot[column];
    }
  }
  return matrix.map((row, k) => (row[k] ? row.at(-1) / row[k] : 0));
}
