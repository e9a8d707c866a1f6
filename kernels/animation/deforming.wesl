// A posed mesh's distance and velocity, sampled on a grid that follows it. A sample is the velocity, and then the distance.
// A coarse grid is measured everywhere. The fine one is measured near the surface, and filled in from the coarse elsewhere.

import package::lib::trilinear::{corner_3d, corner_weight_3d};

// The grid's origin and spacing. It moves by whole coarse cells, so a part at rest keeps its samples, and it spreads out
// for a pose that set-up did not foresee.
fn place() {
  let low = args::tree::low_corner();
  let high = args::tree::high_corner();
  let cells = args::cells();
  let needed = select((high - low) / (cells - f32(2 * args::STRIDE)), vec3f(), cells == vec3f());
  let spacing = max(args::voxel(), max(needed.x, max(needed.y, needed.z)));
  let coarse = f32(args::STRIDE) * spacing;
  let origin = coarse * round(0.5 * (low + high - cells * spacing) / coarse);
  args::set_frame(vec4f(select(origin, vec3f(args::section()), cells == vec3f()), spacing));
}

fn world_from_site(site: vec3i) -> vec3f { return args::frame().xyz + args::frame().w * vec3f(site); }

fn side_of(point: vec3f) -> f32 { return select(1.0, -1.0, abs(args::tree::winding_number(point)) > 0.5); }

fn measure_coarse(site: vec3i) {
  let point = world_from_site(args::STRIDE * site);
  let hit = args::tree::closest(point, args::tree::likely_leaf(point));
  args::set_sample(vec4f(args::tree::velocity_at(hit), side_of(point) * sqrt(hit.squared)));
  args::set_leaf(args::tree::leaf_of(hit));
}

fn measure_fine(site: vec3i) {
  let low = site / args::STRIDE;
  let fraction = vec3f(site - low * args::STRIDE) / f32(args::STRIDE);
  var blend = vec4f();
  // No surface lies within a coarse sample's distance of it. That ball reaches `clear` past this site, at best.
  var clear = -3e38;
  var side = 1.0;
  @unroll for (var k = 0; k < 8; k++) {
    let known = args::coarse(low + corner_3d(k));
    blend += corner_weight_3d(k, fraction) * known;
    let reach = abs(known.w) - f32(args::STRIDE) * args::frame().w * length(vec3f(corner_3d(k)) - fraction);
    side = select(side, select(1.0, -1.0, known.w < 0.0), reach > clear);
    clear = max(clear, reach);
  }
  if clear > args::band() {
    args::set_sample(vec4f(blend.xyz, side * max(side * blend.w, clear)));
    return;
  }
  let point = world_from_site(site);
  let hit = args::tree::closest(point, args::leaves(low + vec3i(round(fraction))));
  let distance = sqrt(hit.squared);
  // Where this site's own ball overlaps that one, both are on the same side.
  if clear + distance < 0.01 * args::frame().w { side = side_of(point); }
  args::set_sample(vec4f(args::tree::velocity_at(hit), side * distance));
}

// Beyond the grid, the distance grows with the distance to the grid.
fn sampled(point: vec3f) -> vec4f {
  let at = (point + vec3f(0.0, 0.0, args::section()) - args::frame().xyz) / args::frame().w;
  let inside = clamp(at, vec3f(), vec3f(args::samples_shape() - 1));
  var sum = vec4f(0.0, 0.0, 0.0, args::frame().w * length(at - inside));
  @unroll for (var k = 0; k < 8; k++) { sum += corner_weight_3d(k, fract(inside)) * args::samples(vec3i(inside) + corner_3d(k)); }
  return sum;
}

fn distance_to(point: vec3f) -> f32 { return sampled(point).w - args::offset(); }

fn velocity(point: vec3f) -> vec3f { return sampled(point).xyz; }
