import { expect, test } from 'vitest';
import { library } from '../../nodes/index.ts';
import { unknownsOf } from '../../nodes/solids/unknowns.ts';
import { EnergyWire } from '../../src/data/energy.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { sum } from '../methods/harness/check.ts';
import { graphOf, node } from '../support/graphs.ts';
import { numbersOf, randomInts, start } from '../support/running.ts';
import { expectClose } from './harness.ts';

const [SIDE, COUNT] = [3, 9];
const noise = (seed, size) => randomInts(3 * COUNT, 1000, seed).map((n) => size * (n / 500 - 1));
const [X, U] = [noise(1, 0.04), noise(2, 0.02)];
const plus = (a, scale, b) => a.map((value, at) => value + scale * b[at]);
const inner = (a, b) => sum(a.map((value, at) => value * b[at]));

/** Of 3 x 3 vertices 0.1 m apart, with stretch, shear and bending springs told by their squared span. */
function energyOf(x) {
  const site = (at) => [at % SIDE, 0, Math.floor(at / SIDE)];
  let energy = 0;
  for (let a = 0; a < COUNT; a++)
    for (let b = 0; b < a; b++) {
      const span = plus(site(a), -1, site(b));
      const length = Math.hypot(...span.map((steps, axis) => 0.1 * steps + x[axis * COUNT + a] - x[axis * COUNT + b]));
      energy += 0.5 * ({ 1: 100, 2: 50, 4: 5 }[inner(span, span)] ?? 0) * (length - 0.1 * Math.hypot(...span)) ** 2;
    }
  return energy;
}

const slopeOf = (work, x, u) => (work(plus(x, 1e-4, u)) - work(plus(x, -1e-4, u))) / 2e-4;
const gradientOf = (x) =>
  x.map((_, at) =>
    slopeOf(
      energyOf,
      x,
      x.map((_, other) => Number(other === at)),
    ),
  );

const ask = defineNode({
  type: 'ask',
  label: 'Ask',
  help: '',
  inputs: { energy: socket(EnergyWire, '') },
  build(
    recorder,
    {
      energy: {
        terms: [term],
      },
    },
  ) {
    const set = { kind: 'rows', capacity: COUNT, dim: 3 } as const;
    const [x, u] = [X, U].map((planes) => unknownsOf({ vertices: recorder.upload('vec3f', set, planes) }));
    recorder.publish('result', 'ask', {
      value: term.value(x),
      change: term.change(x, u),
      gradient: term.gradient(x).blocks.vertices,
      product: term.product(x, u).blocks.vertices,
    });
    return {};
  },
});

test("a cloth's springs have the energy and derivatives of a sum over pairs", async () => {
  const sheet = { along: [0.2, 0, 0], across: [0, 0, 0.2], counts: [2, 2, 0] };
  const graph = graphOf({
    domain: node('domain'),
    fabric: node('corotated'),
    cloth: node('mesh-sheet', { ...sheet, domain: 'domain.domain', material: 'fabric.material' }),
    springs: node('spring-force', { elastic: 'cloth.elastic', projected: false }),
    ask: node('ask', { energy: 'springs.energy' }),
  });
  const simulation = await start(graph, { library: { ...library, nodes: new Map([...library.nodes, ['ask', ask]]) } });
  const { value, change, gradient, product } = await numbersOf(
    await simulation.readPublished(simulation.published('result')[0]),
  );
  const end = plus(X, 1, U);
  expect(value[0]).toBeCloseTo(energyOf(X), 5);
  expectClose(change.slice(0, 2), [energyOf(end) - energyOf(X), slopeOf(energyOf, end, U)], 1e-5);
  expectClose(gradient, gradientOf(X), 1e-3);
  expectClose(
    product,
    X.map((_, at) => slopeOf((x) => gradientOf(x)[at], X, U)),
    1e-3,
  );
});
