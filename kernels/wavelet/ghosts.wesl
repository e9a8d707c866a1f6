// Continues a potential one layer beyond each side, by the reflections of wavelet/line. On nodes they are taken about
// the side's own value, so the linear potential of a uniform flow continues straight.

import package::lib::space::{DIM, IVec};

// A value along one axis, as a sum of up to three stored ones.
struct Terms { indices: vec3i, weights: vec3f }

fn terms_of(index: i32, axis: i32, on_nodes: bool) -> Terms {
  let cells = args::domain::cells()[axis];
  let last = cells - i32(!on_nodes);
  if index >= 0 && index <= last { return Terms(vec3i(index), vec3f(1.0, 0.0, 0.0)); }
  let high = index > 0;
  let near = select(0, last, high);
  let far = last - near;
  let inwards = select(1, -1, high);
  let is_open = args::domain::is_open(axis, high);
  if args::domain::is_periodic(axis) {
    if on_nodes { return Terms(vec3i(far - inwards, near, far), vec3f(1.0, 1.0, -1.0)); }
    return Terms(vec3i(far), vec3f(1.0, 0.0, 0.0));
  }
  if !on_nodes { return Terms(vec3i(near), vec3f(select(1.0, -1.0, is_open), 0.0, 0.0)); }
  return Terms(vec3i(near + inwards, near, near), select(vec3f(-1.0, 2.0, 0.0), vec3f(1.0, 0.0, 0.0), is_open));
}

fn continued(site: IVec, component: i32) -> f32 {
  let x = terms_of(site.x, 0, DIM == 2 || component != 0);
  let y = terms_of(site.y, 1, DIM == 2 || component != 1);
  @if(DIM3) let z = terms_of(site.z, 2, component != 2);
  @if(!DIM3) let z = Terms(vec3i(), vec3f(1.0, 0.0, 0.0));
  let counts = vec3i(count_of(x), count_of(y), count_of(z));
  var sum = 0.0;
  for (var k = 0; k < counts.x * counts.y * counts.z; k++) {
    let term = vec3i(k, k / counts.x, k / (counts.x * counts.y)) % counts;
    let stored = package::lib::space::ivec(x.indices[term.x], y.indices[term.y], z.indices[term.z]);
    sum += x.weights[term.x] * y.weights[term.y] * z.weights[term.z] * args::q_at(stored, component);
  }
  return sum;
}

fn count_of(terms: Terms) -> i32 { return dot(vec3i(terms.weights != vec3f()), vec3i(1)); }

fn main(padded: IVec) {
  let site = padded - 1;
  var value = args::q(site);
  if !args::domain::has_cell(site) {
    @if(!DIM3) value = continued(site, 0);
    @if(DIM3) for (var component = 0; component < 3; component++) { value[component] = continued(site, component); }
  }
  args::set_padded(value);
}
