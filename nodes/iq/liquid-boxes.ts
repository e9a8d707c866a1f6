import { type Args, Code, constant, own, uint } from '../../src/data/code.ts';
import { type Blocks, type Data, type ElementType, sizeOf, vectorType } from '../../src/data/data.ts';
import { type Domain, DomainWire } from '../../src/data/domain.ts';
import { fieldOf, NodeFieldWire } from '../../src/data/fields.ts';
import { type Particles, ParticlesWire } from '../../src/data/particles.ts';
import { ColliderWire } from '../../src/data/shapes.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, optional, socket } from '../../src/eval/node.ts';
import { blockLattice, flaggedBlocks } from '../../src/eval/record/blocks.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { checked, reserve } from '../../src/eval/record/reports.ts';
import { prefixSum } from '../../src/eval/record/scan.ts';
import { boxesOf } from '../ghost/operator.ts';
import { IQ_PAPER } from '../ghost/wires.ts';
import { query } from '../shapes/shape.ts';
import { shiftedDomain } from '../space/shifted.ts';
import { nodeBinsOf } from '../transfer/node-bins.ts';
import { type Weights, WeightsWire } from '../transfer/weights.ts';
import { type LiquidBoxes, LiquidBoxesWire, mirrorOf, pointsInput, type Walls } from './wires.ts';

const module = 'iq/boxes';

export default defineNode({
  type: 'liquid-boxes',
  label: 'Liquid Boxes',
  keywords: 'iq mpm quadrature integrals lumped mass walls',
  help: "Integrates the liquid's mass, gradient and walls over the box round each node: exactly inside the liquid, and by its particles at a free surface or a solid.",
  equation: String.raw`M_c = \rho \int N_c, \quad G_{cj} = -\int_{\text{box } j} \nabla N_c
    B_{jc} = \int_{\text{collider in box } j} N_c \, n, \quad b_j = \int_{\text{collider in box } j} v_\text{wall} \cdot n`,
  citation: IQ_PAPER,
  inputs: {
    particles: socket(ParticlesWire, 'The liquid, of one density.', { needs: ['mass', 'volume'] }),
    domain: socket(DomainWire, 'The grid and its sides.'),
    weights: socket(WeightsWire, "Linear, on the nodes of that domain's Centre Domain.", { domain: 'centres' }),
    points: pointsInput('They carry the liquid up to the solid.'),
    collider: optional(ColliderWire, 'The liquid slides along it.'),
  },
  outputs: {
    boxes: socket(LiquidBoxesWire, 'For Box Velocity and IQ Assemble.'),
    mass: socket(NodeFieldWire, 'Lumped, on the centres.', { unit: 'kg' }),
  },
  build(recorder, { particles, domain, weights, points, collider }) {
    if (weights.degree !== 1 || weights.domain.description !== shiftedDomain(domain, 'centres').description)
      throw new InputError(
        'its weights must be linear, on cell centres. Wire Centre Domain to a linear Spline Weights.',
      );
    const over = blocksRound(
      recorder,
      [particles, points].flatMap((set) => set ?? []),
      domain,
      weights,
      !!collider,
    );
    const shared = {
      domain: domain.code,
      room: new Code('iq/room', { domain: domain.code, solid: query(collider) }),
      mirror: mirrorOf(domain),
      solid: !!collider,
    };
    const sorted = {
      liquid: boxesOf(recorder, particles, weights),
      points: points && boxesOf(recorder, points, weights),
    };
    const first = recorder.kernel({
      module,
      entry: 'look',
      over,
      args: { ...shared, ...sorted },
      write: { seen: 'u32' },
    });
    const { filled: seen } = recorder.kernel({
      module,
      entry: 'fill',
      over,
      args: { ...shared, ...first },
      write: { filled: 'u32' },
    });
    const { position, volume } = particles.attributes;
    const { kinds, volumes, shares, columns } = recorder.kernel({
      module,
      entry: 'integrate',
      over,
      args: {
        ...shared,
        ...sorted,
        seen,
        position,
        volume,
        point_position: points?.attributes.position,
        point_volume: points?.attributes.volume,
      },
      write: { kinds: 'u32', volumes: 'f32', columns: cornerColumn(domain), shares: `array<f32, ${2 ** domain.dim}>` },
    });
    const density = densityOf(recorder, particles);
    const { around, mass } = recorder.kernel({
      module,
      entry: 'lump',
      over,
      args: { kinds, shares, density },
      write: { around: 'u32', mass: 'f32' },
    });
    const walls = collider && wallsOf(recorder, kinds, domain, shared);
    const boxes: LiquidBoxes = {
      kind: 'LiquidBoxes',
      cells: domain,
      weights,
      density,
      kinds,
      around,
      volume: volumes,
      columns,
      mass,
      walls,
    };
    return { boxes, mass: fieldOf('NodeField', weights.domain, mass, 'kg') };
  },
});

/** The mean. It warns where the particles' own densities deviate from it by 2%. */
function densityOf(recorder: Recorder, particles: Particles): Data {
  const { mass, volume } = particles.attributes;
  const moments = 'vec3f(volume, mass, mass * (mass / max(volume, 1e-30)))';
  const sums = recorder.reduce('vec3f', 'sum', moments, { mass, volume }, particles);
  const density = recorder.compute('f32', 'select(1.0, sums.y / sums.x, sums.x > 0.0)', { sums });
  return checked(recorder, density, {
    when: 'sums.z > 1.0004 * density * sums.y',
    args: { sums, density },
    values: ['density'],
    severity: 'warning',
    message: ([mean]) =>
      `the liquid's particles differ in density, and all are solved at their mean of ${Math.round(mean)} kg/m^3. Give every Seed Particles and Emit of the liquid the same density.`,
  });
}

/** The blocks of the boxes that hold particles, and of those beside them. By a collider, those may be filled and have neighbours too. */
function blocksRound(recorder: Recorder, sets: Particles[], domain: Domain, weights: Weights, wide: boolean): Blocks {
  const all = blockLattice(domain.nodes);
  const marked = (marks: Data, particles: Particles): Data =>
    recorder.kernel({
      module,
      entry: 'mark',
      over: nodeBinsOf(recorder, particles, weights).blocks,
      args: { sorted: boxesOf(recorder, particles, weights), SPAN: constant(wide ? 4 : 3) },
      scatter: { marks },
    }).marks;
  const flags = sets.reduce(marked, recorder.zeros('u32', all, sets[0].attributes.position));
  const guess = Math.min(sizeOf(all), sizeOf(nodeBinsOf(recorder, sets[0], weights).blocks.list.set));
  return flaggedBlocks(recorder, flags, recorder.growingRows(`about ${guess} blocks`, guess, domain.dim));
}

function wallsOf(recorder: Recorder, kinds: Data, domain: Domain, geometry: Args): Walls {
  const { dim } = domain;
  const flagging = { module, entry: 'flag_walls', over: kinds.set, args: { kinds: own(kinds) } };
  const { walled } = recorder.kernel({ ...flagging, write: { walled: 'u32' } });
  const { before, total } = prefixSum(recorder, walled);
  const guess = Math.ceil(sizeOf(walled.set) / 8);
  const room = recorder.growingRows(`about ${guess} walled boxes`, guess, dim);
  const rows = { ...room, count: reserve(recorder, room, total) };
  const listed = recorder.kernel({
    module,
    entry: 'list_walls',
    over: walled.set,
    args: { walled: own(walled), before, capacity: uint(room.capacity) },
    write: { slots: 'u32' },
    scatter: { boxes: [vectorType(dim), rows] },
  });
  const integrals = recorder.kernel({
    module,
    entry: 'integrate_wall',
    over: rows,
    args: { ...geometry, box: own(listed.boxes) },
    write: { columns: cornerColumn(domain), flow: 'f32' },
  });
  return { ...listed, ...integrals };
}

const cornerColumn = ({ dim }: Domain): ElementType => `array<f32, ${dim * 2 ** dim}>`;
