// The singular value decomposition of F = I + h, as u diag(1 + e) vᵀ. u and v are rotations, e descends, and the last
// singular value carries the sign of det F. Working from h to e keeps the digits of tiny strains.
import package::lib::space::{Mat, Vec};
import package::lib::matrix::{diagonal_of, identity};

struct Svd { u: Mat, e: Vec, v: Mat }

fn times(a: vec2f, b: vec2f) -> vec2f { return vec2f(a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x); }
fn rotation(turn: vec2f) -> mat2x2f { return mat2x2f(turn.x, turn.y, -turn.y, turn.x); }
fn heading(v: vec2f, size: f32) -> vec2f { return select(vec2f(1.0, 0.0), v / max(size, 1e-15), size > 1e-15); }

// F is a scaled rotation plus a scaled reflection. As complex numbers, their headings are u / v and u v.
@if(!DIM3) fn svd(h: Mat) -> Svd {
  let swell = h[0].x + h[1].y;
  let turning = vec2f(2.0 + swell, h[0].y - h[1].x);
  let mirroring = vec2f(h[0].x - h[1].y, h[0].y + h[1].x);
  let sizes = vec2f(length(turning), length(mirroring));
  let mean = (swell * (4.0 + swell) + turning.y * turning.y) / (sizes.x + 2.0);
  let polar = heading(turning, sizes.x);
  let twice = times(polar, heading(mirroring, sizes.y));
  let u = normalize(select(vec2f(twice.y, 1.0 - twice.x), vec2f(1.0 + twice.x, twice.y), twice.x >= 0.0));
  return Svd(rotation(u), 0.5 * vec2f(mean + sizes.y, mean - sizes.y), rotation(times(u, vec2f(polar.x, -polar.y))));
}

// The tangent of the smaller turn that makes the symmetric matrix [pp pq; pq qq] diagonal.
fn jacobi_tangent(pp: f32, qq: f32, pq: f32) -> f32 {
  let gap = 0.5 * (qq - pp);
  return select(pq, -pq, gap < 0.0) / (abs(gap) + sqrt(gap * gap + pq * pq) + 1e-18);
}

// Turns the first two columns, and moves the first to the end: three calls visit every pair.
fn turn_and_cycle(m: mat3x3f, cosine: f32, sine: f32) -> mat3x3f {
  return mat3x3f(sine * m[0] + cosine * m[1], m[2], cosine * m[0] - sine * m[1]);
}

// The columns of b are F times those of v, and `keys` rise with their lengths.
struct Columns { b: mat3x3f, v: mat3x3f, keys: vec3f }

// Jacobi's method on FᵀF - I, whose eigenvalues become the keys.
@if(DIM3) fn principal_columns(h: Mat) -> Columns {
  let strain = h + transpose(h) + transpose(h) * h;
  var on = diagonal_of(strain);
  var off = vec3f(strain[0].y, strain[1].z, strain[2].x);
  var v = identity();
  @unroll for (var turn = 0; turn < 12; turn++) {
    let tangent = jacobi_tangent(on.x, on.y, off.x);
    let cosine = inverseSqrt(1.0 + tangent * tangent);
    let sine = tangent * cosine;
    on = vec3f(on.y + tangent * off.x, on.z, on.x - tangent * off.x);
    off = vec3f(sine * off.z + cosine * off.y, cosine * off.z - sine * off.y, 0.0);
    v = turn_and_cycle(v, cosine, sine);
  }
  return Columns(v + h * v, v, on);
}

// Squaring F loses its small singular values. One-sided Jacobi turns recover them from the columns themselves.
fn polished(start: Columns) -> Columns {
  var b = start.b;
  var v = start.v;
  for (var turn = 0; turn < 6; turn++) {
    let tangent = jacobi_tangent(dot(b[0], b[0]), dot(b[1], b[1]), dot(b[0], b[1]));
    let cosine = inverseSqrt(1.0 + tangent * tangent);
    b = turn_and_cycle(b, cosine, tangent * cosine);
    v = turn_and_cycle(v, cosine, tangent * cosine);
  }
  return Columns(b, v, vec3f(dot(b[0], b[0]), dot(b[1], b[1]), dot(b[2], b[2])));
}

// Swaps the first two columns if told to, keeping the handedness, and moves the first to the end.
fn swap_and_cycle(m: mat3x3f, swap: bool) -> mat3x3f {
  return mat3x3f(select(m[1], -m[0], swap), m[2], select(m[0], m[1], swap));
}

fn order_and_cycle(c: Columns, swap: bool) -> Columns {
  return Columns(swap_and_cycle(c.b, swap), swap_and_cycle(c.v, swap), select(c.keys.yzx, c.keys.xzy, swap));
}

fn descending(start: Columns) -> Columns {
  // Orders the pairs (0, 1) and (1, 2), passes over (2, 0), and orders (0, 1) again.
  var c = order_and_cycle(start, start.keys.x < start.keys.y);
  c = order_and_cycle(c, c.keys.x < c.keys.y);
  c = order_and_cycle(c, false);
  c = order_and_cycle(c, c.keys.x < c.keys.y);
  return order_and_cycle(order_and_cycle(c, false), false);
}

fn unit_or(v: vec3f, otherwise: vec3f, least_square: f32) -> vec3f {
  let chosen = select(otherwise, v, dot(v, v) > least_square);
  return chosen * inverseSqrt(dot(chosen, chosen));
}

// The rotation of a QR factorisation. Where b has lost rank, any completion serves.
fn frame_of(b: mat3x3f) -> mat3x3f {
  let first = unit_or(b[0], vec3f(1.0, 0.0, 0.0), 1e-30);
  let across = select(vec3f(0.0, -first.z, first.y), vec3f(-first.y, first.x, 0.0), abs(first.x) > abs(first.z));
  let normal = cross(first, b[1]);
  let second = unit_or(cross(normal, first), across, 1e-30 + 1e-4 * dot(b[1], b[1]));
  return mat3x3f(first, second, cross(first, second));
}

@if(DIM3) fn svd(h: Mat) -> Svd {
  var columns = principal_columns(h);
  let is_far = any(columns.keys < vec3f(-0.75)) || any(columns.keys > vec3f(3.0));
  if is_far { columns = polished(columns); }
  columns = descending(columns);
  let b = columns.b;
  let u = frame_of(b);
  let signed = vec3f(dot(u[0], b[0]), dot(u[1], b[1]), dot(u[2], b[2]));
  let near = columns.keys / (1.0 + abs(signed));
  let e = select(near, signed - 1.0, vec3(is_far) | (signed < vec3f()));
  // Rounding may have crossed equal values.
  let middle = min(e.x, e.y);
  return Svd(u, vec3f(e.x, middle, min(middle, e.z)), columns.v);
}
