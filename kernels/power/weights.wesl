// w = Σ T N(x) / V over the transport cells, with N multilinear. FACTOR of those lie along a side of a cell of nodes.

import package::lib::blocks::pack;
import package::lib::matrix::outer;
import package::lib::space::{corner, DIM, IVec, ivec, Mat, product, to_3d, Vec};

// A particle with no room anywhere, as in a solid, is left with its plain Gaussian.
const FLOOR = 1e-12;

// Counted from site -2, so that the division rounds down.
fn node_before(cell: IVec) -> IVec { return (cell - args::margin() + 2 * args::FACTOR) / args::FACTOR - 2; }
fn first_cell_after(node: IVec) -> IVec { return node * args::FACTOR + args::margin(); }
fn fraction(cell: i32) -> f32 { return (f32(cell) + 0.5) / f32(args::FACTOR); }
fn in_3d(v: IVec) -> vec3i { return vec3i(to_3d(Vec(v))); }

fn find_box(particle: u32) {
  let gaussian = args::gaussians::of_particle(particle);
  let first = node_before(args::gaussians::first_cell(gaussian));
  let last = node_before(args::gaussians::last_cell(gaussian)) + 1;
  args::store_corners(2u * particle, pack(first + 2));
  args::store_corners(2u * particle + 1u, pack(last + 2));
  args::set_sizes(u32(product(Vec(last - first + 1))));
}

@if(DIM3) fn inverse(m: Mat) -> Mat { return Mat(cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1])) * (1.0 / determinant(m)); }
@if(!DIM3) fn inverse(m: Mat) -> Mat { return Mat(m[1].y, -m[0].y, -m[1].x, m[0].x) * (1.0 / determinant(m)); }

// What the transport cells between a node and its higher neighbours give each of those corners. The second is for higher z.
fn corner_shares(particle: u32, node: IVec) -> array<vec4f, 2> {
  let gaussian = args::gaussians::of_particle(particle);
  let scaling = args::of_particles(particle);
  let origin = first_cell_after(node);
  let low = in_3d(max(args::gaussians::first_cell(gaussian) - origin, IVec()));
  let high = in_3d(min(args::gaussians::last_cell(gaussian) - origin, IVec(args::FACTOR - 1)));
  var along_x: array<f32, args::FACTOR>;
  var greatest = 0.0;
  @unroll for (var x = 0; x < args::FACTOR; x++) {
    along_x[x] = select(0.0, args::gaussians::factors(gaussian, origin + x).x, x >= low.x && x <= high.x);
    greatest = max(greatest, along_x[x]);
  }
  var shares: array<vec4f, 2>;
  for (var z = low.z; z <= high.z; z++) {
    var layer = vec4f();
    for (var y = low.y; y <= high.y; y++) {
      let factors = args::gaussians::factors(gaussian, origin + ivec(0, y, z));
      let across = factors.y * select(1.0, factors[DIM - 1], DIM == 3);
      if args::gaussians::cut(greatest * across) > 0.0 {
        var row = vec2f();
        @unroll for (var x = 0; x < args::FACTOR; x++) {
          let share = args::gaussians::cut(along_x[x] * across) * (scaling * args::of_cells(origin + ivec(x, y, z)) + FLOOR);
          row += share * vec2f(1.0 - fraction(x), fraction(x));
        }
        layer += vec4f((1.0 - fraction(y)) * row, fraction(y) * row);
      }
    }
    let upper = select(0.0, fraction(z), DIM == 3);
    shares[0] += (1.0 - upper) * layer;
    shares[1] += upper * layer;
  }
  return shares;
}

fn weigh(particle: u32) {
  let first = args::boxes::first_node(particle);
  let size = args::boxes::last_node(particle) - first + 1;
  let start = args::starts(particle);
  let end = args::starts(particle + 1u);
  // The lists have overflowed, and the step will be redone.
  if end > args::held() { return; }
  for (var entry = start; entry < end; entry++) { args::store_values(entry, 0.0); }
  let strides = ivec(1, size.x, size.x * size.y);
  let cells = max(in_3d(size - 1), vec3i(1));
  let middle = 0.5 * Vec(size - 1);
  var total = 0.0;
  var moment = Vec();
  for (var z = 0; z < cells.z; z++) {
    for (var y = 0; y < cells.y; y++) {
      for (var x = 0; x < cells.x; x++) {
        let shares = corner_shares(particle, first + ivec(x, y, z));
        @unroll for (var k = 0; k < 1 << DIM; k++) {
          let node = ivec(x, y, z) + corner(k);
          let entry = start + u32(dot(node, strides));
          let share = shares[k / 4][k % 4];
          args::store_values(entry, args::values(entry) + share);
          total += share;
          moment += share * (Vec(node) - middle);
        }
      }
    }
  }
  let centre = middle + moment / total;
  var inertia = Mat();
  var touched = 0.0;
  var entry = start;
  for (var z = 0; z < max(in_3d(size).z, 1); z++) {
    for (var y = 0; y < size.y; y++) {
      for (var x = 0; x < size.x; x++) {
        let weight = args::values(entry) / total;
        let offset = Vec(ivec(x, y, z)) - centre;
        args::store_values(entry, weight);
        inertia += outer(weight * offset, offset);
        touched += f32(weight > 0.0);
        entry++;
      }
    }
  }
  let dx = args::domain::dx();
  let inverted = inverse(inertia) * (1.0 / dx);
  var moments: array<f32, DIM * (DIM + 1)>;
  @unroll for (var axis = 0; axis < DIM; axis++) {
    moments[axis] = centre[axis];
    @unroll for (var other = 0; other < DIM; other++) { moments[DIM * (1 + axis) + other] = inverted[axis][other]; }
  }
  args::set_moments(moments);
  args::set_centroid(args::domain::world_from_cell(Vec(first) + centre));
  args::set_inertia(dx * dx * inertia);
  args::set_touched(touched);
}
