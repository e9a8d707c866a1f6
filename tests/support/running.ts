import { onTestFinished } from 'vitest';
import { leavesOf } from '../../src/data/wire.ts';
import { defineNode } from '../../src/eval/node.ts';
import { Simulation } from '../../src/eval/simulation.ts';
import { testGpu } from './gpu.ts';
import { graphOf } from './graphs.ts';
import { libraryWith, toys } from './toy-nodes.ts';

/** A simulation that is destroyed when the test ends. */
export async function start(graph, { library = toys, device = undefined, ...options } = {}) {
  const simulation = await Simulation.create(device ?? (await testGpu()).device, library, graph, options);
  onTestFinished(() => simulation.destroy());
  return simulation;
}

export async function advance(simulation, frames) {
  for (let frame = 0; frame < frames; frame++) await simulation.advance();
  return simulation.probes();
}

/** Each leaf of a reading by its path, as numbers, plane after plane. */
export async function numbersOf(reading) {
  const numbers = {};
  for (const [path, data] of leavesOf(reading.value))
    numbers[path] = (await reading.download(data)).flatMap((plane) => [...plane]);
  return numbers;
}

export const readList = async (simulation, path) => (await numbersOf(await simulation.read(path))).values;

/** Runs what `record` records, and downloads the tree of Data that it returns. */
export async function evaluate(record, options = {}) {
  const job = defineNode({
    type: 'job',
    label: 'Job',
    help: '',
    build(recorder) {
      recorder.publish('result', 'job', record(recorder));
      return {};
    },
  });
  const simulation = await start(graphOf({ job: { type: 'job' } }), { library: libraryWith(job), ...options });
  return numbersOf(await simulation.readPublished(simulation.published('result')[0]));
}

/** The test device, claiming lower limits and listing the objects that it is asked to create. */
export async function watchedDevice(lower = {}) {
  const { device } = await testGpu();
  const created = [];
  const limits = new Proxy({}, { get: (_, name) => lower[name] ?? device.limits[name] });
  const get = (_, name) => {
    if (name === 'limits') return limits;
    if (typeof device[name] !== 'function') return device[name];
    return (...args) => {
      if (/^create(?!CommandEncoder)/.test(name)) created.push({ name, descriptor: args[0] });
      return device[name](...args);
    };
  };
  return { device: new Proxy({}, { get }), created };
}

/** Whole numbers below `bound`, the same for the same seed. */
export function randomInts(length, bound, seed = 1) {
  let state = seed;
  return Array.from({ length }, () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  });
}
