// XPBD with one constraint for each particle, C = √ψ, whose unknowns are the velocities of its nodes.

import package::contact::contacts::{bonded, Contacts, held_by, mask_of};
import package::lib::matrix::{contract, diagonal_of, outer};
import package::lib::space::{DIM, in_cube, IVec, ivec, Mat, Vec};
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

const MEASURE = 0;
const GATHER = 1;
const PUSH = 2;

// For each component, Σ ∇w ∇wᵀ / m.
var<private> softness: array<Mat, DIM>;
// The velocity gradient that is being gathered, or the impulse that is being spread.
var<private> tensor: Mat;

fn at_node(job: i32, row: u32, slope: Vec) {
  @if(!velocity) {
    let mobility = mobility_at(row);
    @unroll for (var axis = 0; axis < DIM; axis++) { softness[axis] += outer(mobility[axis] * slope, slope); }
  }
  @if(velocity) if job == GATHER {
    tensor += outer(args::velocity_of(row), slope);
  } else if row < package::lib::blocks::ABSENT {
    args::store_velocity_of(row, args::velocity_of(row) + mobility_at(row) * (tensor * slope));
  }
}

@if(!listed) fn at_nodes(job: i32, particle: u32) {
  let position = args::position();
  let first = args::stencil::first_node(position);
  let s = args::stencil::about(position, first);
  let window = args::mobility_window(first);
  @unroll for (var k = 0; k < args::NODES; k++) {
    let node = in_cube(k, args::WIDTH);
    var slope = Vec(1.0);
    @unroll for (var axis = 0; axis < DIM; axis++) {
      slope *= select(Vec(s.weights[node[axis]][axis]), Vec(s.slopes[node[axis]][axis]), ivec(0, 1, 2) == IVec(axis));
    }
    at_node(job, args::mobility_row_in(window, node), slope);
  }
}

@if(listed) fn at_nodes(job: i32, particle: u32) {
  let listed = args::listed::of_particle(particle);
  for (var z = 0; z < args::listed::layers(listed); z++) {
    for (var y = 0; y < listed.size.y; y++) {
      for (var x = 0; x < listed.size.x; x++) {
        let node = ivec(x, y, z);
        let weight = args::listed::weight(listed, node);
        if weight > 0.0 { at_node(job, args::mobility_row(listed.first + node), weight * (listed.inverse * (Vec(node) - listed.centre))); }
      }
    }
  }
}

const TRIANGLE = DIM * (DIM + 1) / 2;

// It does not change from sweep to sweep, so a sweep goes over the nodes twice and not three times.
fn measure(particle: u32) {
  softness = array<Mat, DIM>();
  at_nodes(MEASURE, particle);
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
  for (var rank = range.x; rank < range.y; rank++) { args::visit(args::turns::particle(rank)); }
}

fn project(particle: u32) {
  tensor = Mat();
  at_nodes(GATHER, particle);
  let strain = args::dt() * tensor;
  let stress = args::response::stress_at(strain);
  var energy = args::response::energy_at(strain);
  // A forbidden state has no energy to go by, but its stress points the way out. This asks for a strain of a half.
  if energy >= INFEASIBLE { energy = 0.25 * sqrt(contract(stress, stress)); }
  if energy < 1e-20 { return; }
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
  tensor = direction * (change / args::dt());
  at_nodes(PUSH, particle);
}
