import { componentsOf, type Data, scalarOf, sizeOf } from '../data/data.ts';
import type { Particles } from '../data/particles.ts';
import type { Wire } from '../data/wire.ts';
import { InputError, suggest } from '../errors.ts';
import { liveCounts } from '../eval/run/live-rows.ts';
import type { Reading } from '../eval/run/reading.ts';
import type { Simulation } from '../eval/simulation.ts';
import { download } from '../gpu/memory.ts';
import { splitLink } from '../graph/schema.ts';
import { vec3 } from '../view/camera.ts';
import { GpuCache } from '../view/gpu-cache.ts';
import type { Planes, Volume } from '../view/scene.ts';
import { type Comparable, checkPair, type Part, partOf } from './comparable.ts';
import source from './difference.wgsl?raw';

/** The second branch minus the first. Vectors and matrices count by their Euclidean size. */
export interface Difference {
  readonly largest: number;
  /** Over the elements that were compared. */
  readonly rms: number;
  /** Every element has a partner with the same bits. */
  readonly identical: boolean;
  readonly compared: number;
  /** Particles that one branch alone has, or sites that are valid in one alone. */
  readonly unmatched: number;
  readonly unit?: string;
  /** It is one number an element, so its picture has a sign. */
  readonly signed: boolean;
  /** For `differenceScene`, if it has a place in space. It lasts until the Differ is next used. */
  readonly drawn?: { field: Volume } | { position: Planes; values: Planes; count: number; kind: string };
}

interface Operand extends Part {
  readonly reading: Reading<Wire>;
  /** Its live rows. */
  readonly count: number;
}

const STORED = ['in order', 'blocks', 'listed', 'by id'] as const;
const SITES = ['cells', 'nodes', 'faces', 'edges'] as const;
const BINDINGS = [
  ...['job', 'first', 'second', 'firstGuide', 'secondGuide', 'firstValid', 'secondValid'],
  ...['drawn', 'tallies', 'hashed', 'positions'],
];
const [JOB_WORDS, TALLY_WORDS, WORKGROUP] = [32, 5, 64];
/** Threads stride through the elements, and the CPU adds up one tally for each. */
const MOST_WORKGROUPS = 128;

const powerOfTwoFrom = (least: number): number => 2 ** Math.ceil(Math.log2(Math.max(least, 2)));

/** Compares a wire of two simulations on one device. Its calls must not overlap. */
export class Differ {
  /** Off, it gives only numbers, in about half the time. */
  draws = true;
  private readonly cache: GpuCache;
  private readonly pipelines = new Map<string, GPUComputePipeline>();
  /** By wire, the first id that was given after the fork. */
  private readonly forkIds = new Map<string, number>();

  constructor(private readonly device: GPUDevice) {
    this.cache = new GpuCache(device);
  }

  /** Notes the particles that the branches share. Later ones are paired only while both have made equally many. */
  async forkedFrom(simulation: Simulation): Promise<void> {
    this.forkIds.clear();
    for (const [path, { kind }] of simulation.state) {
      if (kind === 'Particles') this.forkIds.set(path, nextIdOf(await simulation.read(path)));
    }
  }

  /** It throws an InputError, which calls the branches by `names`, where they cannot be compared. */
  async compare(
    first: Simulation,
    second: Simulation,
    asked: Comparable,
    names: readonly [string, string] = ['A', 'B'],
  ): Promise<Difference> {
    const b = await operandOf(second, { ...asked, wire: counterpartIn(second, first, asked.wire) }, names[1]);
    const a = await operandOf(first, { ...asked, part: asked.part ?? b.path }, names[0]);
    checkPair(asked.wire, [a, b], names);
    const about = { unit: b.unit, signed: componentsOf(b.values.type) === 1 };
    if (b.values.set.kind === 'single') return { ...about, ...ofSingles(a, b) };
    if (b.values.set.kind === 'rows' && !(a.ids && b.ids) && a.count !== b.count) {
      const rows = `${a.count} rows in ${names[0]} and ${b.count} in ${names[1]}`;
      throw new InputError(`"${asked.wire}" has ${rows}, and no ids to pair them by. Compare a field instead.`);
    }
    const isUneven = a.ids && b.ids && nextIdOf(a.reading) !== nextIdOf(b.reading);
    const idsBelow = isUneven ? (this.forkIds.get(asked.wire) ?? Math.min(...this.forkIds.values())) : Infinity;
    return { ...about, ...(await this.ofArrays(a, b, Math.min(idsBelow, 2 ** 32 - 1))) };
  }

  destroy(): void {
    this.cache.destroy();
  }

  private async ofArrays(a: Operand, b: Operand, idsBelow: number): Promise<Omit<Difference, 'signed'>> {
    const { device, draws } = this;
    const { grid, values, reading } = b;
    const byId = Boolean(a.ids && b.ids);
    const shape = grid ? grid.domain[grid.sites === 'cells' ? 'cells' : 'nodes'].shape : [b.count, 1, 1];
    const length = shape[0] * shape[1] * shape[2];
    // Room is in powers of two, so that a count which changes with each frame makes no new buffers.
    const [slots, stride] = [powerOfTwoFrom(1.5 * a.count), grid ? length : powerOfTwoFrom(length)];
    const places = b.places.map((data) => reading.planes(data));
    const dim = grid?.domain.dim ?? places[0]?.components ?? 1;
    const job = this.cache.buffer('job', 4 * JOB_WORDS, GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST);
    const words = [
      ...[a, b].flatMap((operand) => wordsOf(operand, byId)),
      ...[...shape, dim, ...(grid?.domain.cells.shape ?? shape), SITES.indexOf(grid?.sites ?? 'cells')],
      ...[componentsOf(values.type), slots, idsBelow, places.length, places[0]?.stride ?? 0, stride],
    ];
    device.queue.writeBuffer(job, 0, Uint32Array.from(words));

    const groups = Math.min(MOST_WORKGROUPS, Math.ceil(Math.max(length, 1) / (16 * WORKGROUP)));
    const encoder = device.createCommandEncoder({ label: 'difference' });
    const run = (entry: string, buffers: Record<string, GPUBuffer>): void =>
      this.dispatch(encoder, entry, groups, { job, ...buffers });
    const bufferOf = (of: Operand, data: Data | undefined): GPUBuffer =>
      data ? of.reading.planes(data).buffer : this.storage('absent', 1);
    const tableOf = ({ values: { set } }: Operand): Data | undefined => (set.kind === 'blocks' ? set.table : undefined);
    const [drawn, tallies] = [this.storage('drawn', stride), this.storage('tallies', tallyWords(MOST_WORKGROUPS))];
    const arrays = {
      first: bufferOf(a, a.values),
      second: bufferOf(b, values),
      firstGuide: byId ? this.storage('hashed', 2 * slots) : bufferOf(a, tableOf(a)),
      secondGuide: bufferOf(b, byId ? b.ids : tableOf(b)),
      firstValid: bufferOf(a, a.valid),
      secondValid: bufferOf(b, b.valid),
      drawn,
    };
    if (byId) {
      encoder.clearBuffer(arrays.firstGuide);
      run('hashIds', { first: bufferOf(a, a.ids), hashed: arrays.firstGuide });
    }
    run('measure', { ...arrays, tallies });
    if (draws && (grid?.sites === 'faces' || grid?.sites === 'edges')) run('centre', arrays);
    const positions = draws && places.length ? this.storage('positions', dim * stride) : undefined;
    if (positions) run('place', { first: places[0].buffer, second: (places[1] ?? places[0]).buffer, drawn, positions });
    device.queue.submit([encoder.finish()]);

    const { differing, ...sums } = addUp(await download(device, tallies, 0, 4 * tallyWords(groups)));
    const unmatched = sums.unmatched + (byId ? a.count - sums.compared : 0);
    const planes = { buffer: drawn, stride, components: 1 };
    const position = positions && { buffer: positions, stride, components: dim };
    return {
      ...sums,
      unmatched,
      identical: differing === 0 && unmatched === 0,
      drawn:
        draws && grid
          ? { field: volumeOf(planes, grid) }
          : position && { position, values: planes, count: length, kind: reading.value.kind },
    };
  }

  private storage(name: string, words: number): GPUBuffer {
    const { STORAGE, COPY_SRC, COPY_DST } = GPUBufferUsage;
    if (4 * words > this.device.limits.maxStorageBufferBindingSize)
      throw new InputError('There are more elements than this adapter can compare. Lower the resolution.');
    return this.cache.buffer(name, 4 * words, STORAGE | COPY_SRC | COPY_DST);
  }

  private dispatch(encoder: GPUCommandEncoder, name: string, groups: number, buffers: Record<string, GPUBuffer>): void {
    const { device, pipelines } = this;
    const compile = (): GPUComputePipeline => {
      const module = device.createShaderModule({ label: 'difference', code: source });
      return device.createComputePipeline({ layout: 'auto', compute: { module, entryPoint: name } });
    };
    const pipeline = pipelines.get(name) ?? compile();
    pipelines.set(name, pipeline);
    const entries = Object.entries(buffers).map(([binding, buffer]) => ({
      binding: BINDINGS.indexOf(binding),
      resource: { buffer, size: Math.min(buffer.size, device.limits.maxStorageBufferBindingSize) },
    }));
    const pass = encoder.beginComputePass();
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
    pass.dispatchWorkgroups(groups);
    pass.end();
  }
}

const tallyWords = (groups: number): number => TALLY_WORDS * WORKGROUP * groups;

const nextIdOf = (reading: Reading<Wire>): number => reading.single((reading.value as Particles).nextId)[0];

/** State is matched by its socket's name, whatever each graph calls its zone. */
function counterpartIn(second: Simulation, first: Simulation, wire: string): string {
  if (!first.state.has(wire)) return wire;
  return [...second.state.keys()].find((path) => splitLink(path)[1] === splitLink(wire)[1]) ?? wire;
}

async function operandOf(simulation: Simulation, asked: Comparable, branch: string): Promise<Operand> {
  const { wires } = simulation;
  if (!wires.has(asked.wire))
    throw new InputError(`In ${branch}, no wire "${asked.wire}" runs. ${suggest(asked.wire, [...wires.keys()])}`);
  const reading = await simulation.read(asked.wire);
  const part = partOf(simulation, reading.value, asked, branch);
  const { set, type } = part.values;
  if (set.kind !== 'single' && reading.planes(part.values).components < componentsOf(type))
    throw new InputError(`"${asked.wire}" has more ${part.path} than one binding holds. Compare a smaller attribute.`);
  const live = liveCounts(reading.value).get(part.values);
  return { ...part, reading, count: Math.min(sizeOf(set), live ? reading.single(live)[0] : Infinity) };
}

/** The shader's `Operand`. */
function wordsOf({ values, valid, reading, count }: Operand, byId: boolean): number[] {
  const { set, type } = values;
  const table = set.kind === 'blocks' && set.table.set.kind === 'lattice' ? set.table.set.shape : [1, 1, 1];
  const stored = set.kind === 'blocks' ? (set.listed ? 'listed' : 'blocks') : byId ? 'by id' : 'in order';
  const scalar = ['f32', 'u32', 'i32'].indexOf(scalarOf(type));
  return [...table, STORED.indexOf(stored), reading.planes(values).stride, scalar, Number(Boolean(valid)), count];
}

function addUp(tallies: ArrayBuffer) {
  const [reals, wholes] = [new Float32Array(tallies), new Uint32Array(tallies)];
  let [largest, squares, compared, unmatched, differing] = [0, 0, 0, 0, 0];
  for (let at = 0; at < reals.length; at += TALLY_WORDS) {
    largest = Math.max(largest, reals[at]);
    squares += reals[at + 1];
    compared += wholes[at + 2];
    unmatched += wholes[at + 3];
    differing += wholes[at + 4];
  }
  return { largest, rms: Math.sqrt(squares / Math.max(compared, 1)), compared, unmatched, differing };
}

function ofSingles(a: Operand, b: Operand): Omit<Difference, 'signed'> {
  const [from, to] = [a, b].map(({ reading, values }) => reading.single(values));
  const changes = to.map((value, index) => (Object.is(value, from[index]) ? 0 : value - from[index]));
  const identical = to.every((value, index) => Object.is(value, from[index]));
  return { largest: Math.hypot(...changes), rms: Math.hypot(...changes), identical, compared: 1, unmatched: 0 };
}

function volumeOf(values: Planes, { domain, sites }: NonNullable<Part['grid']>): Volume {
  const { origin, dx, dim, cells, nodes } = domain;
  const shift = sites === 'nodes' ? 0 : dx / 2;
  const { shape } = sites === 'nodes' ? nodes : cells;
  return { values, shape, spacing: dx, origin: vec3((axis) => (axis < dim ? origin[axis] + shift : 0)) };
}
