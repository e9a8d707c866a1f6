// Finds the entries of a sparse matrix that can only be multiplied by. Columns that share no row are multiplied together,
// as in Curtis, Powell and Reid, On the Estimation of Sparse Jacobian Matrices, 1974. Their rows are not known at first, so
// ever smaller runs of columns are tried, each against the rows that the run around it reached.

const UNUSED = 2 ** 32 - 1;

/** Product c, at c * size, is the matrix times the vector that has `weight` where `colour` is c, and zero elsewhere. */
export type Multiply = (colour: Uint32Array, weight: Float32Array, colours: number) => Promise<Float32Array>;

export interface Entries {
  readonly rows: number[];
  readonly columns: number[];
  readonly values: number[];
}

interface Run {
  readonly columns: Uint32Array;
  /** All rows in which they may have an entry. */
  readonly rows: ArrayLike<number>;
}

const PIECES = 4;
const ATTEMPTS = 3;
/** Of the sum of a row's terms' sizes. An operator's own rounding is far less. */
const TOLERANCE = 1e-3;

function randomWeights(size: number, seed: number): Float32Array {
  let state = seed;
  return Float32Array.from({ length: size }, () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return 1 + state / 2 ** 32;
  });
}

function split({ columns, rows }: Run): Run[] {
  const length = Math.ceil(columns.length / PIECES);
  return Array.from({ length: Math.ceil(columns.length / length) }, (_, piece) => ({
    columns: columns.subarray(piece * length, (piece + 1) * length),
    rows,
  }));
}

/** Gives as many runs as it can one of `colours` colours, so that two of one colour share no row. */
function colourRuns(runs: readonly Run[], size: number, colours: number): { taken: [Run, number][]; left: Run[] } {
  const all = -1 >>> (32 - colours);
  const usedIn = new Int32Array(size);
  const [taken, left]: [[Run, number][], Run[]] = [[], []];
  for (const run of runs) {
    const { rows } = run;
    let free = all | 0;
    for (let at = 0; at < rows.length && free !== 0; at++) free &= ~usedIn[rows[at]];
    if (free === 0) {
      left.push(run);
      continue;
    }
    const bit = free & -free;
    for (let at = 0; at < rows.length; at++) usedIn[rows[at]] |= bit;
    taken.push([run, 31 - Math.clz32(bit)]);
  }
  return { taken, left };
}

async function probe(multiply: Multiply, unknowns: Uint32Array, random: Float32Array, batch: number): Promise<Entries> {
  const size = random.length;
  const entries: Entries = { rows: [], columns: [], values: [] };
  let waiting = unknowns.length ? split({ columns: unknowns, rows: unknowns }) : [];
  while (waiting.length) {
    const { taken, left } = colourRuns(waiting, size, batch);
    const [colour, weight] = [new Uint32Array(size).fill(UNUSED), random.slice()];
    let colours = 0;
    for (const [{ columns }, given] of taken) {
      for (const column of columns) colour[column] = given;
      if (columns.length === 1) weight[columns[0]] = 1;
      colours = Math.max(colours, given + 1);
    }
    const products = await multiply(colour, weight, colours);
    for (const [{ columns, rows }, given] of taken) {
      const reached = [];
      for (let at = 0; at < rows.length; at++) {
        // The diagonal is what could cancel the rest of a row.
        if (products[given * size + rows[at]] !== 0 || isWithin(rows[at], columns)) reached.push(rows[at]);
      }
      if (columns.length > 1) left.push(...split({ columns, rows: reached }));
      else {
        for (const row of reached.filter((each) => products[given * size + each] !== 0)) {
          entries.rows.push(row);
          entries.columns.push(columns[0]);
          entries.values.push(products[given * size + row]);
        }
      }
    }
    waiting = left;
  }
  return entries;
}

const isWithin = (row: number, columns: Uint32Array): boolean =>
  row >= columns[0] && row <= columns[columns.length - 1];

function agrees({ rows, columns, values }: Entries, x: Float32Array, product: Float32Array): boolean {
  const [error, sizes] = [Float64Array.from(product), new Float64Array(product.length)];
  values.forEach((value, at) => {
    error[rows[at]] -= value * x[columns[at]];
    sizes[rows[at]] += Math.abs(value * x[columns[at]]);
  });
  return error.every((difference, row) => Math.abs(difference) <= TOLERANCE * sizes[row]);
}

/**
 * The rows that are not empty, and the entries among them. It is undefined if they fail to give a product that they were
 * not found from. `multiply` is asked for at most `batch` colours, which is at most 32.
 */
export async function recoverMatrix(
  size: number,
  multiply: Multiply,
  batch: number,
): Promise<{ unknowns: Uint32Array; entries: Entries } | undefined> {
  const times = async (x: Float32Array): Promise<Float32Array> =>
    (await multiply(new Uint32Array(size), x, 1)).slice(0, size);
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const [random, other] = [1, 2].map((seed) => randomWeights(size, 2 * attempt + seed));
    const [first, second] = [await times(random), await times(other)];
    const isUnknown = (row: number): boolean => first[row] !== 0 || second[row] !== 0;
    const unknowns = new Uint32Array(size).map((_, row) => row).filter(isUnknown);
    const entries = await probe(multiply, unknowns, random, batch);
    const x = other.map((value, row) => (isUnknown(row) ? value : 0));
    if (agrees(entries, x, await times(x))) return { unknowns, entries };
  }
  return undefined;
}
