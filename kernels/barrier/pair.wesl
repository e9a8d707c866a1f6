// A pair has four corners. The first is its own point; the others are vertices. Its traits are (kind, thickness, range,
// area). A point's pair with a wall or a collider has only a plane: the gap is plane.w + plane.xyz . (its motion).

import package::lib::facet::{facet_normal, on_face};

const WALL = 0.0;
const COLLIDER = 1.0;
const FACE = 2.0;
// From corner 0 to 1, against the edge from 2 to 3.
const EDGES = 3.0;
const FAR = 1e15;

struct Nearest {
  // The corners' positions times these give normal * distance.
  weights: vec4f,
  normal: vec3f,
  distance: f32,
}

// `arms` lead from the first corner to the others. `across` is the normal where it is known better than by `apart`.
fn finished(arms: mat3x3f, weights: vec4f, across: vec3f, is_within: bool) -> Nearest {
  let apart = arms * weights.yzw;
  let size = length(apart);
  let unit = across * inverseSqrt(max(dot(across, across), 1e-36));
  let height = dot(apart, unit);
  if is_within { return Nearest(weights, select(unit, -unit, height < 0.0), abs(height)); }
  return Nearest(weights, apart / max(size, 1e-20), size);
}

fn to_face(arms: mat3x3f) -> Nearest {
  let shares = on_face(vec3f(), arms[0], arms[1], arms[2]);
  let across = facet_normal(arms[0], arms[1], arms[2]);
  return finished(arms, vec4f(1.0, -shares.xyz), across, shares.w > 0.0);
}

fn between_edges(arms: mat3x3f) -> Nearest {
  let mine = arms[0];
  let theirs = arms[2] - arms[1];
  let across = cross(mine, theirs);
  let lengths = max(vec2f(dot(mine, mine), dot(theirs, theirs)), vec2f(1e-30));
  let is_skew = dot(across, across) > 1e-8 * lengths.x * lengths.y;
  let free = select(0.5, dot(cross(arms[1], theirs), across) / max(dot(across, across), 1e-36), is_skew);
  let wanted = dot(clamp(free, 0.0, 1.0) * mine - arms[1], theirs) / lengths.y;
  let t = clamp(wanted, 0.0, 1.0);
  let is_within = is_skew && free > 0.0 && free < 1.0 && t == wanted;
  let s = select(clamp(dot(arms[1] + t * theirs, mine) / lengths.x, 0.0, 1.0), free, is_within);
  return finished(arms, vec4f(1.0 - s, s, t - 1.0, -t), across, is_within);
}

fn nearest(kind: f32, arms: mat3x3f) -> Nearest {
  @if(DIM3) if kind == EDGES { return between_edges(arms); }
  return to_face(arms);
}

// Edges near parallel have no one nearest point, so their barrier fades out, and their ends' pairs take over.
fn fade(kind: f32, arms: mat3x3f) -> f32 {
  let theirs = arms[2] - arms[1];
  let across = cross(arms[0], theirs);
  let share = min(dot(across, across) / max(1e-3 * dot(arms[0], arms[0]) * dot(theirs, theirs), 1e-36), 1.0);
  return select(1.0, share * (2.0 - share), kind == EDGES);
}

// No point of one side moves faster than this towards the other, if `arms` are the corners' relative motions.
fn fastest(kind: f32, arms: mat3x3f) -> f32 {
  let from_second = max(distance(arms[1], arms[0]), distance(arms[2], arms[0]));
  return max(max(length(arms[1]), length(arms[2])), select(length(arms[0]), from_second, kind == EDGES));
}
