// Blends a potential into one that no flow crosses the solid in, and takes the curl of the blend, ramp included
// (Bridson, Hourihan and Nordenstam 2007). See wavelet/solids for that other potential.

import package::lib::space::{corner, from_3d, IVec, to_3d, unit_or_zero, Vec};

// The constant of the nearest body, from the deepest node round a point just within it.
@if(!DIM3)
fn fitted(point: Vec, inside: Vec) -> vec3f {
  let first = IVec(floor(inside)) + 1;
  var deepest = first;
  @unroll for (var k = 1; k < 4; k++) {
    if args::distance(first + corner(k)) < args::distance(deepest) { deepest = first + corner(k); }
  }
  return vec3f(0.0, 0.0, args::levels(deepest));
}

@if(DIM3)
fn fitted(point: Vec, inside: Vec) -> vec3f { return args::fit::at(point + 1.0, 0).slope; }

// `point` is in cell space. `q` and `free` are the potential there, and its curl.
fn velocity(point: Vec, q: vec3f, free: Vec) -> Vec {
  let position = args::domain::world_from_cell(point);
  let width = args::width() * args::domain::dx();
  let distance = args::solid::distance_to(position);
  if distance >= width { return free; }
  let r = distance / width;
  let own = args::solid::velocity(position);
  // The ramp runs on a little way into the solid, so that a step which strays there meets no jump.
  if r < -0.5 { return own; }
  let ramp = r * (15.0 - r * r * (10.0 - 3.0 * r * r)) / 8.0;
  let rise = 15.0 / 8.0 * (1.0 - r * r) * (1.0 - r * r) / width;
  // Not of unit length, where the distance is not a true one: only the exact gradient keeps the flow incompressible.
  let step = 0.02 * args::domain::dx();
  let gradient = args::solid::differences(position, step) / (2.0 * step);
  let inside = point - (distance / args::domain::dx() + 0.5) * unit_or_zero(gradient);
  let excess = q - fitted(point, inside) - args::solids::motion(position);
  return mix(own, free, ramp) + rise * from_3d(cross(to_3d(gradient), excess));
}
