import { WeightsWire } from '../../../nodes/transfer/weights.ts';
import { constant, own } from '../../data/code.ts';
import { rows, sizeOf, vectorType } from '../../data/data.ts';
import { FaceFieldWire, fieldOf } from '../../data/fields.ts';
import { ParticlesWire } from '../../data/particles.ts';
import { defineNode, socket } from '../../eval/node.ts';

// Sums are in units of one seeded particle's mass, which leaves room for 8192 m/s on one face.
const source = `
import package::lib::space::{along, DIM, IVec, ivec, Vec};

const FIXED_ONE = 262144.0;

fn word_of(site: IVec, axis: i32) -> u32 {
  let shape = args::domain::cells() + 1;
  return 2u * u32(DIM * dot(site, ivec(1, shape.x, shape.x * shape.y)) + axis);
}

fn scatter(particle: u32) {
  let in_cells = args::domain::cell_from_world(args::position());
  let mass = FIXED_ONE * args::mass() / args::unit_mass();
  let velocity = args::velocity();
  let slopes = transpose(args::affine()) * args::domain::dx();
  @unroll for (var axis = 0; axis < DIM; axis++) {
    let at = in_cells - 0.5 + 0.5 * Vec(along(axis));
    var first: Vec;
    @unroll for (var b = 0; b < DIM; b++) { first[b] = args::spline::first_sample(at[b]); }
    @unroll for (var k = 0; k < 1 + (DIM - 2) * (args::WIDTH - 1); k++) {
      @unroll for (var j = 0; j < args::WIDTH; j++) {
        @unroll for (var i = 0; i < args::WIDTH; i++) {
          let site = IVec(first) + ivec(i, j, k);
          let offset = first - at + Vec(ivec(i, j, k));
          var share = mass;
          @unroll for (var b = 0; b < DIM; b++) { share *= args::spline::weight(offset[b]); }
          if all(site >= IVec()) && args::domain::has_face(site, axis) {
            args::sums_add(word_of(site, axis), u32(i32(round(share * (velocity[axis] + dot(slopes[axis], offset))))));
            args::sums_add(word_of(site, axis) + 1u, u32(round(share)));
          }
        }
      }
    }
  }
}

fn divide(site: IVec) {
  var velocity = Vec();
  @unroll for (var axis = 0; axis < DIM; axis++) {
    let mass = args::sums(word_of(site, axis) + 1u);
    if mass > 0u { velocity[axis] = f32(i32(args::sums(word_of(site, axis)))) / f32(mass); }
  }
  args::set_velocity(velocity);
}`;

/** The yardstick for P2G. Do not tune it or slow it. */
export const atomicP2g = defineNode({
  type: 'atomic-p2g',
  label: 'Atomic P2G',
  help: 'APIC P2G in the plain way: each particle adds its momentum and its mass to each face, with fixed-point atomics.',
  inputs: {
    particles: socket(ParticlesWire, 'Water, seeded two to a side.', { needs: ['velocity', 'mass', 'affine'] }),
    weights: socket(WeightsWire, 'The grid and its spline.'),
  },
  outputs: { velocity: socket(FaceFieldWire, 'The mean velocity.', { unit: 'm/s' }) },
  build(recorder, { particles, weights: { domain, degree, code } }) {
    const { position, velocity, mass, affine } = particles.attributes;
    const columns = { position: own(position), velocity: own(velocity), mass: own(mass), affine: own(affine) };
    const { sums } = recorder.kernel({
      module: { source },
      entry: 'scatter',
      over: particles,
      args: {
        ...columns,
        domain: domain.code,
        spline: code,
        WIDTH: constant(degree + 1),
        unit_mass: 1000 * (domain.dx / 2) ** domain.dim,
      },
      atomic: { sums: recorder.zeros('u32', rows(2 * domain.dim * sizeOf(domain.nodes))) },
    });
    const write = { velocity: vectorType(domain.dim) };
    const grid = recorder.kernel({
      module: { source },
      entry: 'divide',
      over: domain.nodes,
      args: { domain: domain.code, sums },
      write,
    });
    return { velocity: fieldOf('FaceField', domain, grid.velocity, 'm/s') };
  },
});
