// Multilinear interpolation of one component of a cell or face field, with the range of the values that it blends.

import package::lib::space::{along, corner, corner_weight, DIM, nearest_site, Vec};

struct Blend { value: f32, least: f32, most: f32 }

// From a site's corner to where a component lies, in cells.
fn offset(component: i32) -> Vec { return 0.5 - select(Vec(), 0.5 * Vec(along(component)), args::faces); }

fn towards(blend: Blend, value: f32, share: f32) -> Blend {
  if share <= 0.0 { return blend; }
  return Blend(mix(blend.value, value, min(share, 1.0)), min(blend.least, value), max(blend.most, value));
}

// The velocity of a no-slip side, which is at rest unless a solid lies against it.
fn wall_velocity(point: Vec, component: i32) -> f32 {
  @if(solid) {
    let position = args::domain::world_from_cell(point);
    if args::solid::distance_to(position) < 0.25 * args::domain::dx() { return args::solid::velocity(position)[component]; }
  }
  return 0.0;
}

// `given` is in cell space. Beyond the last values, the nearest stands in, except at the sides that hold their own.
fn at(given: Vec, component: i32) -> Blend {
  let point = args::domain::wrapped_point(given);
  let last = select(args::domain::cells() - 1, args::domain::last_face(component), args::faces);
  let among = clamp(point - offset(component), Vec(-1.0), Vec(last + 1));
  let first = floor(among);
  var blend = Blend(0.0, 3e38, -3e38);
  @unroll for (var k = 0; k < 1 << DIM; k++) {
    let value = args::values_at(min(args::domain::wrapped(nearest_site(first) + corner(k)), last), component);
    blend = Blend(blend.value + corner_weight(k, among - first) * value, min(blend.least, value), max(blend.most, value));
  }
  @unroll for (var axis = 0; axis < DIM; axis++) {
    @unroll for (var high = 0; high < 2; high++) {
      let side = f32(high * args::domain::cells()[axis]);
      let past_centres = 0.5 + f32(2 * high - 1) * (point[axis] - side);
      @if(ambient) if args::domain::is_open(axis, high == 1) { blend = towards(blend, args::ambient(), past_centres); }
      if args::faces && axis != component && args::domain::is_no_slip(axis, high == 1) && past_centres > 0.0 {
        var on_wall = point;
        on_wall[axis] = side;
        blend = towards(blend, wall_velocity(on_wall, component), 2.0 * past_centres);
      }
    }
  }
  return blend;
}
