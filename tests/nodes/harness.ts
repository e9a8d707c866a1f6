import { expect } from 'vitest';
import { rows, SINGLE, sizeOf, vectorType } from '../../src/data/data.ts';
import { fieldOf } from '../../src/data/fields.ts';
import { defineNode } from '../../src/eval/node.ts';
import { graphOf, node } from '../support/graphs.ts';
import { start } from '../support/running.ts';
import { libraryWith } from '../support/toy-nodes.ts';

/** A test-only node with one output, `value`. `inputs` gives each input's link. */
export const fixture = (build, inputs = {}) => ({ build, inputs });

/** A graph and a library in which each fixture among `nodes` is a node type of its own. */
export function withFixtures(nodes, more = {}) {
  const types = [];
  const entries = Object.entries(nodes).map(([id, { build, ...plain }]) => {
    if (!build) return [id, plain];
    const type = `fixture-${types.length}`;
    const inputs = Object.fromEntries(Object.keys(plain.inputs).map((name) => [name, { kinds: [] }]));
    const outputs = { value: { kinds: [] } };
    types.push(
      defineNode({ type, label: id, help: '', inputs, outputs, build: (...args) => ({ value: build(...args) }) }),
    );
    return [id, { type, ...plain }];
  });
  return { graph: graphOf(Object.fromEntries(entries), more), library: libraryWith(...types) };
}

/** Starts `nodes` with the outputs in `watch` readable. */
export function startNodes(nodes, watch, { more = {}, ...options } = {}) {
  const { graph, library } = withFixtures(nodes, more);
  return start(graph, { library, watch, ...options });
}

const transpose = (lists) => Array.from(lists[0] ?? [], (_, i) => lists.map((list) => list[i]));

/** A wire's value as plain numbers: one number or vector for each element. */
export async function read(simulation, path) {
  const reading = await simulation.read(path);
  const { kind, value, values, count, attributes, blocks } = reading.value;
  const live = count && reading.single(count)[0];
  const elements = async (data) => {
    const planes = await reading.download(data, live);
    return planes.length === 1 ? [...planes[0]] : transpose(planes);
  };
  if (value) return kind === 'Vector' ? reading.single(value) : reading.single(value)[0];
  if (values) return elements(values);
  const columns = {};
  for (const [name, data] of Object.entries(attributes ?? blocks)) columns[name] = await elements(data);
  if (blocks) return Object.values(columns).flat(2);
  const particle = (row) => Object.fromEntries(Object.entries(columns).map(([name, column]) => [name, column[row]]));
  return columns.id.map((_, row) => particle(row)).sort((a, b) => a.id - b.id);
}

/** The values of `paths` in a graph of `nodes`, in order. */
export async function outputsOf(nodes, ...paths) {
  const simulation = await startNodes(nodes, paths);
  const results = [];
  for (const path of paths) results.push(await read(simulation, path));
  return results;
}

/** Uploads one number, or one vector, for each element of `set`. */
export function upload(recorder, set, elements, scalar = 'f32') {
  if (!Array.isArray(elements[0])) return recorder.upload(scalar, set, elements);
  return recorder.upload(vectorType(elements[0].length), set, transpose(elements).flat());
}

/** Particles with the given attributes, numbered from 0. */
export const givenParticles = (columns) =>
  fixture((recorder) => {
    const [{ length }, { length: dim }] = [columns.position, columns.position[0]];
    const set = rows(4 * length, dim);
    const padded = (list) => [...list, ...list, ...list, ...list];
    const uploads = Object.entries(columns).map(([name, list]) => [name, upload(recorder, set, padded(list))]);
    const id = upload(recorder, set, padded([...Array(length).keys()]), 'u32');
    const count = recorder.upload('u32', SINGLE, [length]);
    return {
      kind: 'Particles',
      dim,
      rows: set,
      count,
      nextId: count,
      attributes: { ...Object.fromEntries(uploads), id },
    };
  });

/** The sites of a lattice, in storage order. */
export function sitesOf(shape) {
  const [width, height, depth = 1] = shape;
  return Array.from({ length: sizeOf({ kind: 'lattice', shape: [width, height, depth] }) }, (_, index) =>
    [index % width, Math.floor(index / width) % height, Math.floor(index / width / height)].slice(0, shape.length),
  );
}

/** A field on node "domain", from functions of the site. */
export const givenField = (kind, valueAt, validAt = undefined) =>
  fixture(
    (recorder, { domain }) => {
      const set = kind === 'FaceField' ? domain.nodes : domain.cells;
      const sites = sitesOf(set.shape.slice(0, set.dim));
      const field = fieldOf(kind, domain, upload(recorder, set, sites.map(valueAt)));
      return validAt ? { ...field, valid: upload(recorder, set, sites.map(validAt), 'u32') } : field;
    },
    { domain: 'domain.domain' },
  );

export const domainOf = (dim, resolution, more = {}) => node('domain', { dim, resolution, ...more });

export const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
export const mean = (numbers) => sum(numbers) / numbers.length;
export const dot = (a, b) => sum(a.map((value, i) => value * b[i]));
export const minus = (a, b) => a.map((value, i) => value - b[i]);
export const norm = (vector) => Math.sqrt(dot(vector, vector));

/** No entry of two equally long, non-empty nested lists differs by more than `tolerance`. */
export function expectClose(actual, expected, tolerance) {
  const [found, wanted] = [actual, expected].map((list) => [list].flat(3));
  expect(found.length).toBe(wanted.length);
  expect(found.length).toBeGreaterThan(0);
  expect(minus(found, wanted).reduce((most, error) => Math.max(most, Math.abs(error)), 0)).toBeLessThanOrEqual(
    tolerance,
  );
}
