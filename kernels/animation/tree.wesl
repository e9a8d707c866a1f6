// A tree of boxes over a posed mesh, for its nearest point and its winding number. See src/data/mesh-tree.ts.

// The words of a node: its box, and of the triangles below it that bound material, the sums of area vector, of centre
// times area, and of area.
const LOW = 0;
const HIGH = 3;
const NORMAL = 6;
const MOMENT = 9;
const AREA = 12;
// The words of a triangle are its corners, and then whether it bounds material.
const BOUNDS = 9;
// A node this many of its radii away counts as one dipole.
const FAR_RADII = 2.0;
const TURN = 6.2831853;

fn of_node(node: u32, word: i32) -> vec3f {
  return vec3f(args::nodes_at(node, word), args::nodes_at(node, word + 1), args::nodes_at(node, word + 2));
}

fn corner_of(slot: u32, corner: i32) -> vec3f {
  let word = 3 * corner;
  return vec3f(args::triangles_at(slot, word), args::triangles_at(slot, word + 1), args::triangles_at(slot, word + 2));
}

fn first_slot(leaf: u32) -> u32 { return (leaf - args::leaves()) * args::per_leaf(); }

fn gather(slot: u32) {
  let vertices = args::slot();
  var words: array<f32, 10>;
  @unroll for (var k = 0; k < 9; k++) { words[k] = args::positions_at(u32(vertices[k / 3]), k % 3); }
  words[BOUNDS] = vertices.w;
  args::set_triangle(words);
}

fn store(node: u32, low: vec3f, high: vec3f, normal: vec3f, moment: vec3f, area: f32) {
  args::store_nodes(node, array(low.x, low.y, low.z, high.x, high.y, high.z, normal.x, normal.y, normal.z, moment.x, moment.y, moment.z, area));
}

fn fit_leaf(index: u32) {
  let leaf = args::leaves() + index;
  var low = vec3f(3e38);
  var high = vec3f(-3e38);
  var normal = vec3f();
  var moment = vec4f();
  for (var slot = first_slot(leaf); slot < first_slot(leaf + 1u); slot++) {
    let a = corner_of(slot, 0);
    let b = corner_of(slot, 1);
    let c = corner_of(slot, 2);
    low = min(min(low, a), min(b, c));
    high = max(max(high, a), max(b, c));
    let facing = 0.5 * args::triangles_at(slot, BOUNDS) * cross(b - a, c - a);
    normal += facing;
    moment += length(facing) * vec4f((a + b + c) / 3.0, 1.0);
  }
  store(leaf, low, high, normal, moment.xyz, moment.w);
}

fn fit_branch(index: u32) {
  let a = 2u * (args::level() + index);
  let b = a + 1u;
  store(
    a / 2u,
    min(of_node(a, LOW), of_node(b, LOW)),
    max(of_node(a, HIGH), of_node(b, HIGH)),
    of_node(a, NORMAL) + of_node(b, NORMAL),
    of_node(a, MOMENT) + of_node(b, MOMENT),
    args::nodes_at(a, AREA) + args::nodes_at(b, AREA),
  );
}

fn low_corner() -> vec3f { return of_node(1u, LOW); }
fn high_corner() -> vec3f { return of_node(1u, HIGH); }

// The next node, depth first, that is not below this one. After the last comes the root.
fn after(node: u32) -> u32 { return (node + 1u) >> firstTrailingBit(node + 1u); }

fn squared(v: vec3f) -> f32 { return dot(v, v); }

fn to_box(node: u32, point: vec3f) -> f32 {
  return squared(max(max(of_node(node, LOW) - point, point - of_node(node, HIGH)), vec3f()));
}

struct Hit { squared: f32, slot: u32, shares: vec3f }

// Where along an edge it is nearest to a point, both measured from its start, and the squared distance there.
fn on_edge(edge: vec3f, point: vec3f) -> vec2f {
  let share = saturate(dot(point, edge) / max(squared(edge), 1e-37));
  return vec2f(share, squared(point - share * edge));
}

fn on_triangle(slot: u32, point: vec3f) -> Hit {
  let a = corner_of(slot, 0);
  let ab = corner_of(slot, 1) - a;
  let ac = corner_of(slot, 2) - a;
  let ap = point - a;
  let first = on_edge(ab, ap);
  let second = on_edge(ac, ap);
  let third = on_edge(ac - ab, ap - ab);
  var hit = Hit(first.y, slot, vec3f(1.0 - first.x, first.x, 0.0));
  if second.y < hit.squared { hit = Hit(second.y, slot, vec3f(1.0 - second.x, 0.0, second.x)); }
  if third.y < hit.squared { hit = Hit(third.y, slot, vec3f(0.0, 1.0 - third.x, third.x)); }
  let normal = cross(ab, ac);
  let shares = vec2f(dot(cross(ap, ac), normal), dot(cross(ab, ap), normal)) / max(squared(normal), 1e-37);
  let within = squared(ap - shares.x * ab - shares.y * ac);
  if min(shares.x, shares.y) >= 0.0 && shares.x + shares.y <= 1.0 && within < hit.squared {
    hit = Hit(within, slot, vec3f(1.0 - shares.x - shares.y, shares));
  }
  return hit;
}

fn in_leaf(leaf: u32, point: vec3f, sofar: Hit) -> Hit {
  var best = sofar;
  for (var slot = first_slot(leaf); slot < first_slot(leaf + 1u); slot++) {
    let hit = on_triangle(slot, point);
    if hit.squared < best.squared { best = hit; }
  }
  return best;
}

// A leaf that is likely to be near, found by always taking the nearer box.
fn likely_leaf(point: vec3f) -> u32 {
  var node = 1u;
  while node < args::leaves() { node = 2u * node + u32(to_box(2u * node + 1u, point) < to_box(2u * node, point)); }
  return node;
}

fn leaf_of(hit: Hit) -> u32 { return args::leaves() + hit.slot / args::per_leaf(); }

// The search climbs from any leaf, and looks below each sibling on the way. The nearer that leaf, the less it sees.
fn closest(point: vec3f, start: u32) -> Hit {
  var best = Hit(3e38, 0u, vec3f());
  var top = start;
  var node = start;
  loop {
    // Threads that run in step each find a leaf before any of them measures one.
    var leaf = 0u;
    while leaf == 0u && top != 0u {
      let is_near = to_box(node, point) < best.squared;
      if is_near && node < args::leaves() {
        node *= 2u;
        continue;
      }
      if is_near { leaf = node; }
      let below = firstLeadingBit(node) - firstLeadingBit(top);
      if firstTrailingBit(node + 1u) < below {
        node = after(node);
      } else {
        // All below `searched` has now been seen. The root's sibling is 0.
        let searched = select(top / 2u, top, top == start);
        top = searched ^ 1u;
        node = top;
      }
    }
    if leaf == 0u { break; }
    best = in_leaf(leaf, point, best);
  }
  return best;
}

fn velocity_at(hit: Hit) -> vec3f {
  let vertices = vec4u(args::slots(hit.slot));
  return mat3x3f(args::velocities(vertices.x), args::velocities(vertices.y), args::velocities(vertices.z)) * hit.shares;
}

// Van Oosterom and Strackee, "The Solid Angle of a Plane Triangle", 1983.
fn solid_angle(slot: u32, point: vec3f) -> f32 {
  let a = corner_of(slot, 0) - point;
  let b = corner_of(slot, 1) - point;
  let c = corner_of(slot, 2) - point;
  let rise = dot(a, cross(b, c));
  let run = length(a) * (length(b) * length(c) + dot(b, c)) + dot(a, b) * length(c) + dot(c, a) * length(b);
  return select(2.0 * atan2(rise, run), 0.0, rise == 0.0);
}

// Barill et al., "Fast Winding Numbers for Soups and Clouds", 2018, to first order.
fn winding_number(point: vec3f) -> f32 {
  var angle = 0.0;
  var node = 1u;
  var is_done = false;
  while !is_done {
    var leaf = 0u;
    while leaf == 0u && !is_done {
      let area = args::nodes_at(node, AREA);
      let centre = of_node(node, MOMENT) / max(area, 1e-37);
      let apart = squared(centre - point);
      let radius = max(centre - of_node(node, LOW), of_node(node, HIGH) - centre);
      if area > 0.0 {
        if apart > FAR_RADII * FAR_RADII * squared(radius) {
          angle += dot(centre - point, of_node(node, NORMAL)) / (apart * sqrt(apart));
        } else if node < args::leaves() {
          node *= 2u;
          continue;
        } else { leaf = node; }
      }
      node = after(node);
      is_done = node == 1u;
    }
    if leaf == 0u { break; }
    for (var slot = first_slot(leaf); slot < first_slot(leaf + 1u); slot++) {
      angle += args::triangles_at(slot, BOUNDS) * solid_angle(slot, point);
    }
  }
  return angle / (2.0 * TURN);
}
