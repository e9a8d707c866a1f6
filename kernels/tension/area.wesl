// The ratio |cof(I + G) n| by which a step G stretches a surface of normal n, with its derivatives in G.

import package::lib::matrix::{contract, identity, norm, outer};
import package::lib::space::{DIM, Mat, unit_or_zero, Vec};

// A long step can shrink a patch on light nodes to nothing, where its size has a kink that stalls Newton.
// Below this ratio a parabola takes over.
const SMALLEST = 0.5;

// Two edges of a patch, whose product `spanned` is its area times its normal. In 2D the second is idle.
struct Edges { a: Vec, b: Vec }

@if(DIM3)
fn tangents(area: Vec) -> Edges {
  let n = unit_or_zero(area);
  let a = unit_or_zero(select(Vec(0.0, -n.z, n.y), Vec(-n.y, n.x, 0.0), abs(n.x) > abs(n.z)));
  return Edges(a, cross(n, a));
}
@if(!DIM3) fn tangents(area: Vec) -> Edges { return Edges(unit_or_zero(Vec(-area.y, area.x)), Vec()); }

fn mapped(map: Mat, t: Edges) -> Edges { return Edges(map * t.a, map * t.b); }

@if(DIM3) fn spanned(u: Edges) -> Vec { return cross(u.a, u.b); }
@if(!DIM3) fn spanned(u: Edges) -> Vec { return u.a; }

// The change of `spanned(u)` to first order in du, and that map's transpose, taken back to G.
@if(DIM3) fn varied(u: Edges, du: Edges) -> Vec { return cross(du.a, u.b) + cross(u.a, du.b); }
@if(!DIM3) fn varied(u: Edges, du: Edges) -> Vec { return du.a; }
@if(DIM3) fn pulled(t: Edges, u: Edges, q: Vec) -> Mat { return outer(cross(u.b, q), t.a) + outer(cross(q, u.a), t.b); }
@if(!DIM3) fn pulled(t: Edges, u: Edges, q: Vec) -> Mat { return outer(q, t.a); }

fn size_of(a: Vec) -> f32 { return max(length(a), SMALLEST); }

// What the parabola adds to the size.
fn rounding_off(a: Vec) -> f32 {
  let short = max(SMALLEST - length(a), 0.0);
  return short * short / (2.0 * SMALLEST);
}

fn ratio(area: Vec, step: Mat) -> f32 {
  let a = spanned(mapped(identity() + step, tangents(area)));
  return length(a) + rounding_off(a);
}

fn stress(area: Vec, step: Mat) -> Mat {
  let t = tangents(area);
  let u = mapped(identity() + step, t);
  return pulled(t, u, spanned(u) / size_of(spanned(u)));
}

fn first_order(area: Vec, step: Mat) -> f32 { return contract(stress(area, Mat()), step); }

// As EnergyTerm.change, from `step` to `step + added`.
fn change(area: Vec, step: Mat, added: Mat) -> vec3f {
  let t = tangents(area);
  let u = mapped(identity() + step, t);
  let du = mapped(added, t);
  let a = spanned(u);
  let gain = varied(u, du) + f32(DIM - 2) * spanned(du);
  var rise = dot(gain, 2.0 * a + gain) / (size_of(a) + size_of(a + gain));
  let crosses = (length(a) < SMALLEST) != (length(a + gain) < SMALLEST);
  if crosses { rise = dot(gain, 2.0 * a + gain) / (length(a) + length(a + gain)) + rounding_off(a + gain) - rounding_off(a); }
  return vec3f(rise, contract(stress(area, step + added), added), 4e-7 * norm(added));
}

// In 3D it is negative for shear within the surface, which only the `exact` form keeps.
fn stress_change(area: Vec, step: Mat, added: Mat, exact: bool) -> Mat {
  let t = tangents(area);
  let u = mapped(identity() + step, t);
  let du = mapped(added, t);
  let size = size_of(spanned(u));
  let m = spanned(u) / size;
  let da = varied(u, du);
  var result = pulled(t, u, (da - f32(size > SMALLEST) * dot(m, da) * m) / size);
  if DIM == 3 {
    let within = pulled(t, du, m);
    let n = unit_or_zero(m);
    let sliding = mapped(length(m) * (identity() - outer(n, n)), du);
    if exact { result += within; } else { result += 0.5 * (within + outer(sliding.a, t.a) + outer(sliding.b, t.b)); }
  }
  return result;
}
