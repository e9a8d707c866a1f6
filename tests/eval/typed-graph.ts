import addForce from '../../nodes/grid/add-force.ts';
import linearFlow from '../../nodes/grid/linear-flow.ts';
import probe from '../../nodes/output/probe.ts';
import domain from '../../nodes/space/domain.ts';
import math from '../../nodes/values/math.ts';
import substep from '../../nodes/values/substep.ts';
import { GraphBuilder } from '../../src/eval/builder.ts';
import type { Graph } from '../../src/graph/schema.ts';

// builder.test.ts hands this file to the type checker.

/** Counts the doublings that take 1 past `limit`, in each substep after the first. */
export function typedGraph(): Graph {
  const graph = new GraphBuilder();
  const limit = graph.expose('limit', { type: 'number', default: 100 });
  const twice = graph.defineGroup('twice', { x: 'Number' }, (group, { x }) => ({
    y: group.add(math, { formula: '2 * a', a: x }).number,
  }));
  const grid = graph.add(domain, { dim: 2, resolution: 4, top: 'open' });
  const flow = graph.add(linearFlow, { domain: grid.domain, mean: [1, 0, 0] });
  const last = graph.simulation({ velocity: flow.velocity, count: 0 }, { fps: 2 }, ({ velocity, count, step }) => {
    const { dt } = graph.add(substep, { limit: 0.25 });
    const { passes, converged } = graph.repeat({ x: 1 }, { maxPasses: 20 }, ({ x }) => {
      const { y } = graph.call(graph.function(twice), { x });
      return { x: y, until: graph.add(math, { formula: 'a > b', a: y, b: limit }).boolean };
    });
    graph.add(probe, { value: converged, name: 'converged' });
    const counted = graph.add(math, { formula: 'a + b', a: count, b: graph.switch(step, [0, passes]) });
    return { velocity: graph.add(addForce, { velocity, dt }).velocity, count: counted.number, dt };
  });
  graph.add(probe, { value: last.count, name: 'count' });
  return graph.build({ title: 'Typed' });
}

export function mistakes(graph: GraphBuilder): void {
  const grid = graph.add(domain, {});
  // @ts-expect-error: a required input is missing
  graph.add(linearFlow, {});
  // @ts-expect-error: a Number is no Domain
  graph.add(linearFlow, { domain: grid.dx });
  // @ts-expect-error: no such output
  graph.add(linearFlow, { domain: grid.cells });
  // @ts-expect-error: no such choice
  graph.add(domain, { top: 'ajar' });
  // @ts-expect-error: a carried value keeps its type
  graph.repeat({ x: 1 }, {}, () => ({ x: grid.domain }));
}
