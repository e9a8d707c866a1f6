// A pressure that alternates in sign over a plane of boxes pushes nothing inside the liquid, and each plane has its own. So
// each plane gets a coarse grid of its own: that checkerboard times bilinear hats, 4 boxes apart. A 2D grid is one plane.
// A hat lies at the low corner of a tile of 4^DIM boxes. In 3D a tile is a block, and has 4 planes across each axis.
import package::lib::blocks::{ABSENT, SHIFT, site_in, unpack, within_block};
import package::lib::edges::{first_axis, second_axis};
import package::lib::space::{along, DIM, IVec};

const HATS_PER_BLOCK = select(4u, 12u, DIM == 3);
// How much a box at the edge of the liquid stiffens a hat, beside its own diagonal. It is tuned on dam breaks.
const EDGE = 1.5;

fn stride(axis: i32) -> u32 { return 1u << (SHIFT * u32(axis)); }

fn signed_hat(offset: i32) -> f32 { return f32(1 - 2 * (offset & 1)) * (1.0 - 0.25 * f32(abs(offset))); }

// What each box adds to the stiffness of a hat that is 1 there, for each family of planes.
fn weigh(box: IVec) {
  let diagonal = args::diagonal(box);
  if diagonal == 0.0 { return; }
  var edges = vec3f();
  @unroll for (var axis = 0; axis < DIM; axis++) {
    let beside = args::diagonal_rows_beside(box, args::row(), axis);
    edges[axis] = f32(args::diagonal_of(beside.x) == 0.0) + f32(args::diagonal_of(beside.y) == 0.0);
  }
  args::set_result(diagonal * (0.125 + EDGE * select(vec3f(edges.x + edges.y), edges.yzx + edges.zxy, DIM == 3)));
}

@if(!squared) fn term(weight: f32, row: u32, across: i32) -> f32 { return weight * args::values_of(row); }
@if(squared) fn term(weight: f32, row: u32, across: i32) -> f32 { return weight * weight * args::values_of(row)[across]; }

fn sum_under(hat: u32) -> f32 {
  let index = hat % HATS_PER_BLOCK;
  let across = i32(index >> 2u);
  let low = site_in(unpack(args::list(hat / HATS_PER_BLOCK)), 0u);
  @if(DIM3) let peak = low + i32(index & 3u) * along(across);
  @if(!DIM3) let peak = low + 4 * IVec(i32(index & 1u), i32(index >> 1u));
  let first = first_axis(across);
  let second = second_axis(across);
  var sum = 0.0;
  @unroll for (var tile = 0; tile < 4; tile++) {
    const back = vec2i(tile % 2, tile / 2);
    let start = args::values_row(peak - 4 * (back.x * along(first) + back.y * along(second)));
    @unroll for (var n = 0; n < 16; n++) {
      const offset = vec2i(n % 4, n / 4) - 4 * back;
      if all(offset > vec2i(-4)) {
        sum += term(signed_hat(offset.x) * signed_hat(offset.y), start + u32(n % 4) * stride(first) + u32(n / 4) * stride(second), across);
      }
    }
  }
  return sum;
}

fn invert(hat: u32) {
  let stiffness = sum_under(hat);
  if stiffness > 0.0 { args::set_result(1.0 / stiffness); }
}

fn solve(hat: u32) {
  if args::inverse() != 0.0 { args::set_result(args::inverse() * sum_under(hat)); }
}

fn spread(box: IVec) {
  if args::diagonal() == 0.0 { return; }
  let within = within_block(box) & IVec(3);
  var sum = 0.0;
  @unroll for (var across = 0; across < 1 + 2 * (DIM - 2); across++) {
    let first = first_axis(across);
    let second = second_axis(across);
    @unroll for (var k = 0; k < 4; k++) {
      const ahead = vec2i(k % 2, k / 2);
      var row = args::row();
      if k > 0 { row = args::sites_row(box + 4 * (ahead.x * along(first) + ahead.y * along(second))); }
      @if(DIM3) let index = u32(4 * across + within[across]);
      @if(!DIM3) let index = ((row >> 2u) & 1u) + ((row >> 4u) & 2u);
      let hat = select(0u, (row >> 6u) * HATS_PER_BLOCK + index, row < ABSENT);
      sum += f32(row < ABSENT) * signed_hat(within[first] - 4 * ahead.x) * signed_hat(within[second] - 4 * ahead.y) * args::hats(hat);
    }
  }
  args::set_x(args::x() + sum);
}
