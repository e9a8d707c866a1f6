// Vertices are flagged first, and each then gathers its own force. The cells of `grid` are as wide as the collision
// distance, and a repelling spring is twice that long.
import package::lib::space::{along, DIM, ivec, unit_or_zero, Vec};

fn flag(vertex: u32) {
  if args::radius() < 0.0 { return; }
  let centre = args::grid::cell_at(args::position());
  for (var z = 2 - DIM; z <= DIM - 2; z++) {
    for (var y = -1; y <= 1; y++) {
      let range = args::sorted::range_of_row(centre + ivec(0, y, z), 1);
      for (var rank = range.x; rank < range.y; rank++) {
        let point = args::sorted::particle(rank);
        let is_mine = (args::first(point) == args::body()) | (args::second(point) == args::body());
        if is_mine & (distance(args::position(), args::medial(point)) < args::grid::dx()) {
          args::set_flags(1u);
          return;
        }
      }
    }
  }
}

struct Partners {
  push: Vec,
  velocity: Vec,
  count: f32,
}

fn add(partners: ptr<function, Partners>, away: Vec, apart: f32, velocity: Vec) {
  (*partners).push += (2.0 * args::grid::dx() - apart) * away;
  (*partners).velocity += velocity;
  (*partners).count += 1.0;
}

fn of_bodies(vertex: u32) -> Partners {
  var partners = Partners();
  if args::flags() == 0u { return partners; }
  let here = args::positions(vertex);
  let centre = args::grid::cell_at(here);
  for (var z = 4 - 2 * DIM; z <= 2 * DIM - 4; z++) {
    for (var y = -2; y <= 2; y++) {
      let range = args::sorted::range_of_row(centre + ivec(0, y, z), 2);
      for (var rank = range.x; rank < range.y; rank++) {
        let other = args::colliding(args::sorted::particle(rank));
        let apart = here - args::positions(other);
        if (args::bodies(other) != args::bodies(vertex)) & (length(apart) < 2.0 * args::grid::dx()) {
          add(&partners, unit_or_zero(apart), length(apart), args::velocities(other));
        }
      }
    }
  }
  return partners;
}

// A wall is met as a vertex at the collision distance would be, from as near as half of that.
fn try_wall(partners: ptr<function, Partners>, gap: f32, away: Vec, velocity: Vec) {
  if gap < 0.5 * args::grid::dx() { add(partners, away, 4.0 * gap, velocity); }
}

fn of_walls(here: Vec) -> Partners {
  var partners = Partners();
  let at = args::domain::cell_from_world(here);
  for (var side = 0; side < 2 * DIM; side++) {
    let is_high = (side & 1) == 1;
    let gap = select(at, Vec(args::domain::cells()) - at, is_high)[side / 2] * args::domain::dx();
    if args::domain::is_closed(side / 2, is_high) { try_wall(&partners, gap, Vec(along(side / 2)) * select(1.0, -1.0, is_high), Vec()); }
  }
  @if(solid) {
    let gap = args::solid::distance_to(here);
    if gap < args::grid::dx() { try_wall(&partners, gap, args::solid::normal(here, 0.25 * args::domain::dx()), args::solid::velocity(here)); }
  }
  return partners;
}

// `share` is this vertex's part in stopping an approach.
fn force_from(partners: Partners, vertex: u32, share: f32) -> Vec {
  if partners.count == 0.0 { return Vec(); }
  let push = partners.push / partners.count;
  let away = unit_or_zero(push);
  let rate = args::mass() / args::dt();
  var cancel = -args::springs() - rate * args::velocities(vertex);
  @if(normal) cancel = dot(cancel, away) * away;
  @if(approach) {
    let closing = dot(partners.velocity / partners.count - args::velocities(vertex), away);
    cancel = max(share * rate * closing - dot(args::springs(), away), 0.0) * away;
  }
  return cancel + args::mass() * args::frequency() * args::frequency() * push;
}

fn force(vertex: u32) {
  if args::radius() < 0.0 { return; }
  let walls = of_walls(args::positions(vertex));
  let bodies = of_bodies(vertex);
  // A vertex between a wall and a body is stopped once, not twice.
  let parts = select(1.0, 0.5, (walls.count > 0.0) & (bodies.count > 0.0));
  args::set_result(parts * (force_from(walls, vertex, 1.0) + force_from(bodies, vertex, 0.5)));
}
