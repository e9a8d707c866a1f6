import { expect, test } from 'vitest';
import { GasCouplingWire, responseTo } from '../../nodes/gas/coupling.ts';
import { dot, mapEntries, systemInput, zerosLike } from '../../nodes/solver/vectors.ts';
import { fieldOf, NodeFieldWire } from '../../src/data/fields.ts';
import { NumberWire, numberOf } from '../../src/data/small.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { readGas } from '../methods/compressible-flow/gas.ts';
import { largest, sum } from '../methods/harness/check.ts';
import { readNodes, readParticles, readSmall } from '../methods/harness/read.ts';
import { advanceTo, withScenes } from '../methods/harness/scene.ts';
import { testGpu } from '../support/gpu.ts';

const PRODUCTS = ['gasOnGhost', 'ghostOnGas', 'oneOnOther', 'otherOnOne'];

const audit = defineNode({
  type: 'audit',
  label: 'Audit',
  help: 'Products with the system, and the impulse of a uniform pressure.',
  inputs: { system: systemInput(), coupling: socket(GasCouplingWire, '') },
  outputs: {
    ...Object.fromEntries(PRODUCTS.map((name) => [name, socket(NumberWire, '')])),
    impulse: socket(NodeFieldWire, ''),
    system: systemInput(),
  },
  build(recorder, { system, coupling }) {
    const { diagonal, rhs } = system;
    const zeros = zerosLike(recorder, rhs);
    const noise = mapEntries(recorder, 'sin(97.0 * log(diagonal + abs(rhs) + 1e-20))', { diagonal, rhs });
    const only = (block, from) => ({ ...zeros, blocks: { ...zeros.blocks, [block]: from.blocks[block] } });
    // No pair shares an entry, so that the diagonal, which is symmetric anyway, hides nothing.
    const [gas, ghost] = ['corners', 'ghost'].map((block) => only(block, noise));
    const [one, other] = [1, -1].map((side) => mapEntries(recorder, 'max(side * noise, 0.0)', { noise }, { side }));
    const product = (a, b) => numberOf(dot(recorder, a, system.multiply(b)), '1');
    const uniform = only('corners', mapEntries(recorder, '0.0 * noise + 1e4', { noise }));
    const { mass, velocity } = coupling.solid.solid;
    const change = responseTo(coupling, uniform, false).nodes;
    return {
      system,
      gasOnGhost: product(ghost, gas),
      ghostOnGas: product(gas, ghost),
      oneOnOther: product(other, one),
      otherOnOne: product(one, other),
      impulse: fieldOf('NodeField', velocity.domain, recorder.compute(change.type, 'mass * change', { mass, change })),
    };
  },
});

/** A lopsided shell, so that nothing cancels by symmetry. */
const SHELL = { resolution: 32, radius: 0.1, thickness: 0.09, 'inside.centre': [0.53, 0.51, 0] };
const withShell = async (more, work) =>
  withScenes((await testGpu()).device, 'exploding-shell', { set: SHELL, ...more }, work);

test('the coupled system is symmetric and two-way, and a uniform pressure exerts no net force', async () => {
  const inputs = { system: 'assemble.system', coupling: 'assemble.coupling' };
  const edit = (editor) => {
    const projection = editor.inside('step').inside('projection');
    projection.add('audit', { type: 'audit', inputs });
    projection.link('audit.system', 'solve.system');
  };
  await withShell({ nodes: [audit], edit }, async (start) => {
    const paths = [...PRODUCTS, 'impulse'].map((name) => `step/projection/audit.${name}`);
    const simulation = await start();
    await advanceTo(simulation, 2);
    const products = [];
    for (const path of paths.slice(0, 4)) products.push(...(await readSmall(simulation, path)));
    const { nodes } = await readNodes(simulation, paths[4]);
    const gross = sum(nodes.flat().map(({ value }) => Math.abs(value)));
    const net = nodes.map((axis) => sum(axis.map(({ value }) => value)));
    const moment = (axis) => sum(nodes[axis].map(({ position, value }) => (position[1 - axis] - 0.5) * value));
    expect(Math.abs(products[0])).toBeGreaterThan(1e-5);
    expect(products[0] / products[1]).toBeCloseTo(1, 3);
    expect(products[2] / products[3]).toBeCloseTo(1, 3);
    expect(largest(net) / gross).toBeLessThan(1e-6);
    // The walls' forces act at centres of mass, which leaves a torque. This is its arm, in cells.
    expect((SHELL.resolution * Math.abs(moment(1) - moment(0))) / gross).toBeLessThan(0.01);
  });
});

test('a blast is the same at a far tighter tolerance than the default', async () => {
  await withShell({}, async (start) => {
    const results = [];
    for (const set of [{}, { 'step.tolerance': 1e-6 }]) {
      const simulation = await start({ set });
      await advanceTo(simulation, 4);
      results.push([
        (await readGas(simulation)).map(({ pressure }) => pressure),
        (await readParticles(simulation)).flatMap(({ velocity }) => velocity),
      ]);
    }
    for (const [kind, exact] of results[1].entries()) {
      expect(largest(results[0][kind].map((value, i) => value - exact[i])) / largest(exact)).toBeLessThan(1e-3);
    }
  });
});
