// w = Σ T N(x) / V over the transport cells, with N multilinear. FACTOR of those lie along a side of a cell of nodes.

import package::lib::blocks::pack;
import package::lib::matrix::{cofactor_matrix, outer};
import package::lib::space::{DIM, in_cube, index_in, IVec, ivec, Mat, product, to_3d, Vec};

// A particle with no room anywhere, as in a solid, is left with its plain Gaussian.
const FLOOR = 1e-12;

// Counted from site -2, so that the division rounds down.
fn node_before(cell: IVec) -> IVec { return (cell - args::margin() + 2 * args::FACTOR) / args::FACTOR - 2; }
fn first_cell_after(node: IVec) -> IVec { return node * args::FACTOR + args::margin(); }
fn in_3d(v: IVec) -> vec3i { return vec3i(to_3d(Vec(v))); }

fn find_box(particle: u32) {
  let gaussian = args::gaussians::of_particle(particle);
  let first = node_before(args::gaussians::first_cell(gaussian));
  let last = node_before(args::gaussians::last_cell(gaussian)) + 1;
  args::store_corners(2u * particle, pack(first + 2));
  args::store_corners(2u * particle + 1u, pack(last + 2));
  args::set_sizes(u32(product(Vec(last - first + 1))));
}

// Nodes are summed in registers, in cubes of four a side, and cells in runs of nine. The narrowest kernel is one of each.
const RUN = 9;
alias Cube = array<vec4f, 1 << (2 * DIM - 2)>;

// K N along one axis, for four nodes in a row.
fn hats(gaussian: args::gaussians::Gaussian, cell: IVec, node: IVec, axis: i32) -> vec4f {
  let place = (f32(cell[axis] - first_cell_after(node)[axis]) + 0.5) / f32(args::FACTOR);
  return args::gaussians::factors(gaussian, cell)[axis] * max(1.0 - abs(place - vec4f(0.0, 1.0, 2.0, 3.0)), vec4f());
}

fn cube_from(particle: u32, node: IVec) -> Cube {
  let gaussian = args::gaussians::of_particle(particle);
  let scaling = args::of_particles(particle);
  let low = in_3d(max(args::gaussians::first_cell(gaussian), first_cell_after(node - 1)));
  let high = in_3d(min(args::gaussians::last_cell(gaussian), first_cell_after(node + 4) - 1));
  var cube: Cube;
  for (var x = low.x; x <= high.x; x += RUN) {
    var along_x: array<vec4f, RUN>;
    @unroll for (var i = 0; i < 9; i++) { along_x[i] = select(vec4f(), hats(gaussian, IVec(x + i), node, 0), x + i <= high.x); }
    for (var z = low.z; z <= high.z; z++) {
      var layer: array<vec4f, 4>;
      for (var y = low.y; y <= high.y; y++) {
        let start = args::of_cells_row(ivec(x, y, z));
        var row = vec4f();
        @unroll for (var i = 0; i < 9; i++) {
          row = fma(along_x[i], vec4f(fma(scaling, args::of_cells_of(start + u32(min(i, high.x - x))), FLOOR)), row);
        }
        let along_y = hats(gaussian, IVec(y), node, 1);
        @unroll for (var j = 0; j < 4; j++) { layer[j] = fma(row, vec4f(along_y[j]), layer[j]); }
      }
      let along_z = select(vec4f(1.0), hats(gaussian, IVec(z), node, DIM - 1), DIM == 3);
      @unroll for (var k = 0; k < 1 << (2 * DIM - 2); k++) { cube[k] = fma(layer[k % 4], vec4f(along_z[k / 4]), cube[k]); }
    }
  }
  return cube;
}

fn weigh(particle: u32) {
  let first = args::boxes::first_node(particle);
  let size = args::boxes::last_node(particle) - first + 1;
  let start = args::starts(particle);
  // The lists have overflowed, and the step will be redone.
  if args::starts(particle + 1u) > args::held() { return; }
  let middle = 0.5 * Vec(size - 1);
  var total = 0.0;
  var moment = Vec();
  var second = Mat();
  var touched = 0.0;
  for (var z = 0; z < max(in_3d(size).z, 1); z += 4) {
    for (var y = 0; y < size.y; y += 4) {
      for (var x = 0; x < size.x; x += 4) {
        let cube = cube_from(particle, first + ivec(x, y, z));
        @unroll for (var k = 0; k < 1 << (2 * DIM); k++) {
          let node = ivec(x, y, z) + in_cube(k, 4);
          let share = cube[k / 4][k % 4];
          if all(node < size) { args::store_values(start + index_in(size, node), share); }
          let offset = Vec(node) - middle;
          total += share;
          moment += share * offset;
          second += outer(share * offset, offset);
          touched += f32(share > 0.0);
        }
      }
    }
  }
  let shift = moment / total;
  let centre = middle + shift;
  let inertia = second * (1.0 / total) - outer(shift, shift);
  let dx = args::domain::dx();
  let inverted = cofactor_matrix(inertia) * (1.0 / determinant(inertia)) * (1.0 / dx);
  var moments: array<f32, DIM * (DIM + 1) + 1>;
  moments[DIM * (DIM + 1)] = 1.0 / total;
  @unroll for (var axis = 0; axis < DIM; axis++) {
    moments[axis] = centre[axis];
    @unroll for (var other = 0; other < DIM; other++) { moments[DIM * (1 + axis) + other] = inverted[axis][other]; }
  }
  args::set_moments(moments);
  args::set_centroid(args::domain::world_from_cell(Vec(first) + centre));
  args::set_inertia(dx * dx * inertia);
  args::set_touched(touched);
}
