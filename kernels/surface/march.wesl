// Marching cubes over the cell centres, with two more layers at each side of the domain: one at the wall, which is outside,
// and one just within, which repeats the nearest cell. They close the surface, and keep its corners square.

// In cells.
const SKIN = 0.02;
// A vertex stays off its edge's ends, so that no two coincide where the surface passes through a sample.
const CLEARANCE = 0.01;

fn size() -> vec3i { return args::cells() + 4; }
fn strides() -> vec3u { return vec3u(1u, u32(size().x), u32(size().x * size().y)); }
fn site_of(row: u32) -> vec3i { return vec3i(vec3u(row) / strides()) % size(); }
fn bits_of(corner: u32) -> vec3u { return vec3u(corner, corner >> 1u, corner >> 2u) & vec3u(1u); }
fn is_beyond(site: vec3i) -> bool { return any(site <= vec3i()) || any(site >= size() - 1); }

fn value_at(site: vec3i) -> f32 {
  @if(flat) return args::values(site.xy - 2);
  @if(!flat) return args::values(site - 2);
}

fn point_of(site: vec3i) -> vec3f {
  let within = clamp(vec3f(site) - 1.5, vec3f(SKIN), vec3f(args::cells()) - SKIN);
  return select(select(within, vec3f(), site == vec3i()), vec3f(args::cells()), site == size() - 1);
}

fn slope_at(site: vec3i) -> vec3f {
  let cell = clamp(site, vec3i(2), size() - 3);
  var slope: vec3f;
  @unroll for (var axis = 0; axis < 3; axis++) {
    let step = vec3i(bits_of(1u << u32(axis)));
    slope[axis] = value_at(cell + step) - value_at(cell - step);
  }
  return slope;
}

// Bit a is set if the surface crosses the edge that leaves corner 0 along axis a.
fn crossed(inside: u32) -> u32 { return (((inside >> 1u) & 3u) | ((inside >> 2u) & 4u)) ^ (7u * (inside & 1u)); }

fn classify(row: u32) {
  let site = site_of(row);
  var inside = 0u;
  @unroll for (var corner = 0; corner < 8; corner++) {
    let other = site + vec3i(bits_of(u32(corner)));
    inside |= u32(!is_beyond(other) & (value_at(other) < 0.0)) << u32(corner);
  }
  args::set_inside(inside);
  args::set_vertex_count(countOneBits(crossed(inside)));
  args::set_corner_count(args::cases(inside * args::CASE_ROW));
}

fn place_vertices(row: u32) {
  let edges = crossed(args::inside(row));
  if edges == 0u { return; }
  let site = site_of(row);
  var vertex = args::vertices_before(row);
  for (var axis = 0u; axis < 3u && vertex < args::room(); axis++) {
    if (edges & (1u << axis)) == 0u { continue; }
    let step = vec3i(bits_of(1u << axis));
    let outward = vec3f(step) * select(-1.0, 1.0, (args::inside(row) & 1u) == 1u);
    var share = 0.5;
    var normal = outward;
    if !is_beyond(site) && !is_beyond(site + step) {
      let near = value_at(site);
      let far = value_at(site + step);
      share = clamp(near / (near - far), CLEARANCE, 1.0 - CLEARANCE);
      var slope = mix(slope_at(site), slope_at(site + step), share);
      // Across a sheet one cell thick, central differences can point inwards.
      if dot(slope, outward) <= 0.0 { slope += (2.0 * abs(far - near) - dot(slope, outward)) * outward; }
      normal = select(outward, normalize(slope), length(slope) > 1e-12);
    }
    args::store_position(vertex, args::origin() + args::dx() * mix(point_of(site), point_of(site + step), share));
    args::store_normal(vertex, normal);
    vertex++;
  }
}

fn join_vertices(row: u32) {
  let entry = args::inside(row) * args::CASE_ROW;
  let first = args::corners_before(row);
  for (var corner = 0u; corner < args::cases(entry) && first + corner < args::room(); corner++) {
    let edge = args::cases(entry + 1u + corner);
    let owner = row + dot(bits_of(edge >> 2u), strides());
    let earlier = crossed(args::inside(owner)) & ((1u << (edge & 3u)) - 1u);
    args::store_vertex(first + corner, args::vertices_before(owner) + countOneBits(earlier));
  }
}
