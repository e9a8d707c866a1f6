import { InputError } from '../../src/errors.ts';
import { compileWithoutGpu } from '../../src/eval/check.ts';
import { graphFromJson } from '../../src/graph/file.ts';
import { toys } from './toy-nodes.ts';

/** A node in short: a value that reads "node.socket" is a wire, and any other is a parameter. */
export function node(type, values = {}, more = {}) {
  const isLink = ([name, value]) => name !== 'formula' && typeof value === 'string' && /^\w+\.\w+$/.test(value);
  const entries = Object.entries(values);
  const sections = Object.entries({
    params: entries.filter((entry) => !isLink(entry)),
    inputs: entries.filter(isLink),
  });
  const filled = sections.filter(([, items]) => items.length).map(([name, items]) => [name, Object.fromEntries(items)]);
  return { type, ...more, ...Object.fromEntries(filled) };
}

export const math = (formula, values = {}) => node('math', { formula, ...values });
export const probe = (value) => node('probe', { value });
export const repeatEnd = (zone, values) => node('repeat-end', values, { zone });
export const simulationEnd = (values) => node('simulation-end', values, { zone: 'sim' });

/** `inputs` gives each input's type, and `outputs` each output's link. */
export function group(inputs, nodes, outputs, params = undefined) {
  const mapped = (record, make) => Object.fromEntries(Object.entries(record).map(([name, x]) => [name, make(x)]));
  return {
    inputs: mapped(inputs, (type) => ({ type })),
    params,
    nodes,
    outputs: mapped(outputs, (from) => ({ type: 'Any', from })),
  };
}

export const graphOf = (nodes, more = {}) =>
  graphFromJson({ format: 'sluice-graph', version: 1, nodes, ...more }, 'The test graph');

export const compile = (graph, { library = toys, ...options } = {}) =>
  compileWithoutGpu(graph, library, () => Promise.reject(new Error('No files here.')), options);

/** The message of the InputError that `work` must throw. */
export async function refusal(work) {
  try {
    await work();
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
  throw new Error('Nothing was refused.');
}
