// XPBD with one constraint for each particle, C = √ψ, whose unknowns are the velocities of its nodes.

import package::contact::contacts::{bonded, Contacts, held_by, mask_of};
import package::lib::blocks::ABSENT;
import package::lib::matrix::{diagonal_of, identity, norm, outer};
import package::lib::space::{add_scaled, along, DIM, in_cube, IVec, ivec, Mat, Vec};
import package::materials::linearised::INFEASIBLE;

// A node's inverse mass. Its lowest bits give way to a flag for each component that a solid holds.
fn pack_mobility(site: IVec) {
  var pinned = 0u;
  @if(normals) {
    let contacts = Contacts(args::normals(), Vec(), args::friction(), Vec());
    pinned = mask_of(step(Vec(0.9999), diagonal_of(held_by(contacts, bonded(contacts)))));
  }
  args::set_mobility((bitcast<u32>(select(0.0, 1.0 / args::mass(), args::mass() > 0.0)) & ~7u) | pinned);
}

fn mobility_at(row: u32) -> Vec {
  let word = args::mobility_of(row);
  return select(Vec(), Vec(bitcast<f32>(word & ~7u)), (IVec(i32(word & 7u)) & ivec(1, 2, 4)) == IVec());
}

// The particles of a bin share a window of nodes, which their thread loads once. Wide stencils go to memory each time.
@if(window) var<private> velocities: array<Vec, args::NODES>;
@if(window) var<private> mobilities: array<Vec, args::NODES>;
var<private> is_windowed: bool;

// The gradient of a node's weight is basis(stencil) * lever(stencil, node).
@if(listed) fn stencil_of(particle: u32) -> args::listed::Listed { return args::listed::of_particle(particle); }
@if(listed) fn first_node(particle: u32) -> IVec { return stencil_of(particle).first; }
@if(listed) fn basis(stencil: args::listed::Listed) -> Mat { return stencil.inverse; }
@if(listed) fn lever(stencil: args::listed::Listed, node: IVec) -> Vec {
  return args::listed::weight(stencil, node) * (Vec(node) - stencil.centre);
}

@if(!listed) fn first_node(particle: u32) -> IVec { return args::stencil::first_node(args::position(particle)); }
@if(!listed) fn stencil_of(particle: u32) -> args::stencil::Stencil {
  return args::stencil::about(args::position(particle), first_node(particle));
}
@if(!listed) fn basis(stencil: args::stencil::Stencil) -> Mat { return identity(); }
@if(!listed) fn lever(stencil: args::stencil::Stencil, node: IVec) -> Vec {
  var slope = Vec(1.0);
  @unroll for (var axis = 0; axis < DIM; axis++) {
    slope *= select(Vec(stencil.weights[node[axis]][axis]), Vec(stencil.slopes[node[axis]][axis]), ivec(0, 1, 2) == IVec(axis));
  }
  return slope;
}

// The next node of a box, x fastest. Past the last, its last coordinate is out of range.
fn next_in(size: IVec, node: IVec) -> IVec {
  var next = node + ivec(1, 0, 0);
  @unroll for (var axis = 0; axis < DIM - 1; axis++) {
    next += select(IVec(), along(axis + 1) - along(axis) * size, next[axis] == size[axis]);
  }
  return next;
}

const TRIANGLE = DIM * (DIM + 1) / 2;

fn soften(softness: ptr<function, array<Mat, DIM>>, site: IVec, slope: Vec) {
  let mobility = mobility_at(args::mobility_row(site));
  @unroll for (var axis = 0; axis < DIM; axis++) { (*softness)[axis] += outer(mobility[axis] * slope, slope); }
}

// It does not change from sweep to sweep, so a sweep goes over the nodes twice and not three times.
fn measure(particle: u32) {
  let stencil = stencil_of(particle);
  let first = first_node(particle);
  // For each component, Σ ∇w ∇wᵀ / m.
  var softness: array<Mat, DIM>;
  @if(listed) for (var node = IVec(); node[DIM - 1] < stencil.size[DIM - 1]; node = next_in(stencil.size, node)) {
    soften(&softness, first + node, basis(stencil) * lever(stencil, node));
  }
  @if(!listed) @unroll for (var k = 0; k < args::NODES; k++) {
    soften(&softness, first + in_cube(k, args::WIDTH), lever(stencil, in_cube(k, args::WIDTH)));
  }
  var words: array<f32, DIM * TRIANGLE + 1>;
  @unroll for (var axis = 0; axis < DIM; axis++) {
    @unroll for (var a = 0; a < DIM; a++) {
      @unroll for (var b = 0; b < a + 1; b++) { words[axis * TRIANGLE + a * (a + 1) / 2 + b] = softness[axis][a][b] * select(2.0, 1.0, a == b); }
    }
  }
  words[DIM * TRIANGLE] = 0.5 / (args::volume() * args::dt() * args::dt());
  args::set_compliances(words);
}

fn walk(thread: u32) {
  let range = args::turns::range_of(u32(args::turn()), thread);
  if range.x == range.y { return; }
  @if(window) let window = args::mobility_window(first_node(args::turns::particle(range.x)));
  @if(window) is_windowed = args::turns::is_narrow(u32(args::turn()));
  @if(window) if is_windowed {
    @unroll for (var k = 0; k < args::NODES; k++) {
      let row = args::mobility_row_in(window, in_cube(k, args::WIDTH));
      velocities[k] = args::velocity_of(row);
      mobilities[k] = mobility_at(row);
    }
  }
  for (var rank = range.x; rank < range.y; rank++) { args::visit(args::turns::particle(rank)); }
  @if(window) if is_windowed {
    @unroll for (var k = 0; k < args::NODES; k++) {
      let row = args::mobility_row_in(window, in_cube(k, args::WIDTH));
      if row < ABSENT { args::store_velocity_of(row, velocities[k]); }
    }
  }
}

// The impulse on a node is this times the gradient of its weight.
fn impulse_for(particle: u32, strain: Mat) -> Mat {
  let stress = args::response::stress_at(strain);
  var energy = args::response::energy_at(strain);
  // A forbidden state has no energy to go by, but its stress points the way out. This asks for a strain of a half.
  if energy >= INFEASIBLE { energy = 0.25 * norm(stress); }
  if energy < 1e-20 { return Mat(); }
  let constraint = sqrt(energy);
  let direction = stress * (0.5 / constraint);
  let words = args::compliances();
  let compliance = words[DIM * TRIANGLE];
  var sum = compliance;
  @unroll for (var axis = 0; axis < DIM; axis++) {
    @unroll for (var a = 0; a < DIM; a++) {
      @unroll for (var b = 0; b < a + 1; b++) { sum += words[axis * TRIANGLE + a * (a + 1) / 2 + b] * direction[a][axis] * direction[b][axis]; }
    }
  }
  let multiplier = args::multipliers(particle);
  let change = (-constraint - compliance * multiplier) / sum;
  args::store_multipliers(particle, multiplier + change);
  return direction * (change / args::dt());
}

fn project(particle: u32) {
  let stencil = stencil_of(particle);
  var moment = Mat();
  @if(window) var levers: array<Vec, args::NODES>;
  @if(window) if is_windowed {
    @unroll for (var k = 0; k < args::NODES; k++) {
      levers[k] = lever(stencil, in_cube(k, args::WIDTH));
      @unroll for (var axis = 0; axis < DIM; axis++) { moment[axis] = add_scaled(moment[axis], levers[k][axis], velocities[k]); }
    }
  }
  @if(listed) let layers = select(stencil.size[DIM - 1], 0, is_windowed);
  @if(listed) for (var node = IVec(); node[DIM - 1] < layers; node = next_in(stencil.size, node)) {
    moment += outer(args::velocity(stencil.first + node), lever(stencil, node));
  }
  let impulse = impulse_for(particle, args::dt() * moment * basis(stencil)) * basis(stencil);
  @if(window) if is_windowed {
    @unroll for (var k = 0; k < args::NODES; k++) { velocities[k] = fma(mobilities[k], impulse * levers[k], velocities[k]); }
  }
  @if(listed) for (var node = IVec(); node[DIM - 1] < layers; node = next_in(stencil.size, node)) {
    let row = args::mobility_row(stencil.first + node);
    if row < ABSENT { args::store_velocity_of(row, args::velocity_of(row) + mobility_at(row) * (impulse * lever(stencil, node))); }
  }
}
