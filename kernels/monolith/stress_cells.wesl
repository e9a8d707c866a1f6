// The fluid in each stress cell. Family 0 is the cells themselves, and family 1 + e those about edge e.
import package::lib::bits::has_bit;
import package::lib::edges::as_edges;
import package::lib::sides::sign_of;
import package::lib::space::{along, DIM, IVec, Vec};
import package::monolith::stress::{across, component, face_of, Normal, trace_free};
import package::viscous::faces::SLIPPERY;

// Of a cell. It bounds the stiffness of a sliver.
const LEAST_VOLUME = 0.05;

// 1 / mass of the faces that the pressure moves, as Pressure Assemble weighs them.
fn weigh_faces(site: IVec) {
  var give = Vec();
  let phi = args::cut::phi(site);
  @unroll for (var a = 0; a < DIM; a++) {
    let other = args::cut::phi(site - along(a));
    let open = args::cut::open(site, a);
    let theta = args::cut::wet_share(phi, other);
    if min(phi, other) < 0.0 && open > 0.0 { give[a] = 1.0 / (open * theta); }
  }
  args::set_give(give);
}

// The volume under a plane, from the shares that it leaves of each pair of sides. It is exact in 2D.
fn volume_of(low: Vec, high: Vec, pairs: i32) -> f32 {
  let steps = abs(high - low);
  var steepest = 0;
  @unroll for (var a = 1; a < DIM; a++) {
    if steps[a] > steps[steepest] { steepest = a; }
  }
  let others = (dot(low + high, Vec(1.0)) - low[steepest] - high[steepest]) / f32(2 * pairs - 2);
  return max(min(low[steepest], high[steepest]) + steps[steepest] * others, LEAST_VOLUME);
}

// `gap` is what the sides' shares lack of closing the cell. The solids' pieces must add up to it.
fn weigh_cell(site: IVec) {
  if !args::domain::has_cell(site) || args::cut::phi(site) >= 0.0 { return; }
  var open = array(Vec(), Vec());
  var gap = Vec();
  var walls = Vec();
  @unroll for (var a = 0; a < DIM; a++) {
    @unroll for (var high = 0; high < 2; high++) {
      let face = site + along(a) * high;
      open[high][a] = args::cut::open(face, a);
      let wall = max(1.0 - open[high][a] - args::covered_at(face, a), 0.0) * f32(args::distance_at(face, a) < 1.0);
      gap[a] -= sign_of(high) * (open[high][a] + wall);
      walls[a] += sign_of(high) * wall * args::velocity_at(face, a);
    }
  }
  if all(open[0] + open[1] == Vec()) { return; }
  args::set_activity(1u);
  args::set_gap(gap);
  args::set_walls(trace_free(walls));
  args::set_compliance(Normal(volume_of(open[0], open[1], DIM) / (2.0 * args::stiffness())));
}

fn is_beyond(face: IVec, axis: i32) -> bool { return face[axis] < 0 || face[axis] >= args::domain::cells()[axis]; }

fn weigh_edge(site: IVec) {
  const edge = args::edge;
  @if(DIM3) if site[edge] == args::domain::cells()[edge] { return; }
  var distances = vec4f();
  @unroll for (var side = 0; side < 4; side++) {
    let face = face_of(site, edge, side);
    let axis = across(edge, side);
    if is_beyond(face, axis) && args::domain::is_open(axis, side % 2 == 1) { return; }
    distances[side] = select(args::distance_at(face, component(edge, side)), -0.5, is_beyond(face, axis));
  }
  // The parts of the walls' normal that lie across the first two sides, across the last two, and along the edge.
  let slopes = min(abs(distances.yw - distances.xz), vec2f(1.0));
  let lengthwise = f32(DIM - 2) * sqrt(max(1.0 - dot(slopes, slopes), 0.0));
  var free = vec4f();
  var shares = vec4f();
  var gap = Vec();
  var walls = 0.0;
  let has_pieces = args::area() > 0.0;
  @unroll for (var side = 0; side < 4; side++) {
    let face = face_of(site, edge, side);
    let axis = across(edge, side);
    let a = component(edge, side);
    let clear = saturate(0.5 + distances[side] / max(min(slopes[1 - side / 2] + lengthwise, 1.5), 1e-3)) * f32(!is_beyond(face, axis));
    let open = args::cut::open(face, a) * f32(!is_beyond(face, axis));
    let bare = 1.0 - saturate(args::covered_at(face + along(axis), axis));
    // Neither a slippery wall nor the air takes any shear.
    if clear < 0.99 && has_bit(args::traits(face), SLIPPERY + a) { return; }
    if open > 0.0 && args::give_at(face, a) == 0.0 { return; }
    free[side] = clear * bare;
    // A face that is nearly closed has too little mass to stand for a wide side: the solid's velocity takes its place.
    shares[side] = min(free[side], 2.0 * open);
    let wall = select(1.0 - shares[side], (1.0 - clear) * bare, has_pieces);
    gap[axis] -= sign_of(side) * (shares[side] + wall);
    walls += sign_of(side) * wall * args::velocity_at(face, a);
  }
  if all(shares < vec4f(1e-3)) { return; }
  var low = Vec();
  var high = Vec();
  @unroll for (var pair = 0; pair < 2; pair++) {
    low[pair] = free[2 * pair];
    high[pair] = free[2 * pair + 1];
  }
  var sides = args::sides();
  @unroll for (var side = 0; side < 4; side++) { sides[4 * edge + side] = shares[side]; }
  var place = vec3f();
  place[edge] = 1.0;
  args::set_sides(sides);
  args::set_activity(args::activity() | (2u << u32(edge)));
  args::set_gap(gap);
  args::set_walls(args::walls() + as_edges(place * walls));
  args::set_compliance(args::compliance() + as_edges(place * volume_of(low, high, 2) / args::stiffness()));
}
