// Multigrid for M + E^T K E. Velocities are interpolated multilinearly, by P. The strain of an interpolated velocity is
// then an interpolation Q of the coarse strain, so the masses P^T m and the stiffnesses Q^T k make a matrix of the same
// form that is exact for rigid motion and for uniform strain, and never softer than the Galerkin product.
// Coarse grids have no solid faces: solids act as springs, which count as mass.

import package::lib::blocks::block_of;
import package::lib::edges::{as_edges, first_axis, second_axis};
import package::lib::space::{along, corner, DIM, in_cube, IVec, product, UVec, Vec};

// The weight of a coarse value at the fine site `offset` from twice its own, from -1 to 2, for values at nodes and at centres.
fn at_nodes(offset: IVec) -> Vec { return 1.0 - 0.5 * abs(Vec(offset)); }
fn at_centres(offset: IVec) -> Vec { return 1.0 - 0.5 * abs(Vec(offset) - 0.5); }

fn across(axis: i32, on_axis: Vec, others: Vec) -> f32 { return product(select(others, on_axis, along(axis) == IVec(1))); }

fn face_weights(offset: IVec) -> Vec {
  var weights = Vec();
  @unroll for (var a = 0; a < DIM; a++) { weights[a] = across(a, at_nodes(offset), at_centres(offset)); }
  return weights;
}

fn first_parent(site: IVec) -> IVec { return (site - 1) >> UVec(1u); }

fn flag_blocks(site: IVec) {
  if all(args::mass() == Vec()) { return; }
  @unroll for (var k = 0; k < 1 << DIM; k++) { args::store_flags(block_of(first_parent(site) + corner(k)), 1u); }
}

// Drops the samples that touch a solid, for the springs that stand in for them.
fn loosen(site: IVec) {
  var normal = args::normal();
  var shear = vec3f();
  @unroll for (var a = 0; a < DIM; a++) {
    normal[a] *= f32(min(args::mass_at(site, a), args::mass_at(site + along(a), a)) > 0.0);
  }
  @unroll for (var e = 0; e < 2 * DIM - 3; e++) {
    let a = first_axis(e);
    let b = second_axis(e);
    let least = min(min(args::mass_at(site, a), args::mass_at(site - along(b), a)), min(args::mass_at(site, b), args::mass_at(site - along(a), b)));
    shear[e] = args::shear_at(e) * f32(least > 0.0);
  }
  args::set_loose_normal(normal);
  args::set_loose_shear(as_edges(shear));
}

const CHILDREN = 1 << u32(2 * DIM);
// A solid lies twice as far from a coarse face, which would halve a spring, but part of it goes to faces within the solid.
const SPRING = 0.7;

// A coarse difference spans two fine ones.
fn coarsen(coarse: IVec) {
  var inertia = Vec();
  var anchors = Vec();
  var normal = Vec();
  var shear = vec3f();
  for (var k = 0; k < CHILDREN; k++) {
    let offset = in_cube(k, 4) - 1;
    let site = 2 * coarse + offset;
    let weights = face_weights(offset);
    inertia += weights * args::fine_inertia(site);
    anchors += SPRING * weights * args::fine_anchors(site);
    let inside = Vec(offset == clamp(offset, IVec(), IVec(1)));
    @unroll for (var a = 0; a < DIM; a++) {
      normal[a] += 0.25 * across(a, inside, at_centres(offset)) * args::fine_normal_at(site, a);
    }
    @unroll for (var e = 0; e < 2 * DIM - 3; e++) {
      shear[e] += 0.25 * across(e + 2 * (3 - DIM), at_centres(offset), at_nodes(offset)) * args::fine_shear_at(site, e);
    }
  }
  args::set_inertia(inertia);
  args::set_anchors(anchors);
  args::set_mass(inertia + anchors);
  args::set_normal(normal);
  args::set_shear(as_edges(shear));
}

fn gather_residual(coarse: IVec) {
  if all(args::mass() == Vec()) { return; }
  var sum = Vec();
  for (var row = 0; row < CHILDREN; row += 4) {
    @unroll for (var k = 0; k < 4; k++) {
      var offset = in_cube(row, 4) - 1;
      offset.x = k - 1;
      sum += face_weights(offset) * args::fine(2 * coarse + offset);
    }
  }
  args::set_result(sum);
}

fn prolong(site: IVec) {
  let mass = args::mass();
  if all(mass == Vec()) { return; }
  var sum = Vec();
  @unroll for (var k = 0; k < 1 << DIM; k++) {
    let parent = first_parent(site) + corner(k);
    sum += face_weights(site - 2 * parent) * args::coarse(parent);
  }
  sum = select(Vec(), sum, mass > Vec());
  @if(has_guess) sum += args::x();
  args::set_x(sum);
}
