// What one solid, or else the domain's walls, does to the nodes in it.

import package::contact::contacts::{BONDED, Contacts, holding, joined, stuck};
import package::lib::matrix::identity;
import package::lib::space::{along, IVec, Mat, Vec};

// In cells: a node on the surface is inside, however its position was rounded.
const SKIN = 1e-3;

struct Touch {
  inside: bool,
  // Zero on a no-slip side, and where the solid has none, as in the middle of a plate. The node then sticks.
  normal: Vec,
  solid: Vec,
}

@if(solid)
fn touch_at(site: IVec, surface: i32) -> Touch {
  let position = args::domain::world_from_cell(Vec(site));
  let dx = args::domain::dx();
  if args::solid::distance_to(position) > SKIN * dx { return Touch(); }
  var normal = Vec();
  @if(!sticky) normal = args::solid::normal(position, 0.05 * dx);
  return Touch(true, normal, args::solid::velocity(position));
}

@if(!solid)
fn touch_at(site: IVec, axis: i32) -> Touch {
  let low = site[axis] <= 0 && args::domain::is_closed(axis, false);
  let high = site[axis] >= args::domain::cells()[axis] && args::domain::is_closed(axis, true);
  let outwards = select(select(1.0, -1.0, high), 0.0, args::domain::is_no_slip(axis, high));
  return Touch(low || high, Vec(along(axis)) * outwards, Vec());
}

fn sticks(touch: Touch) -> bool { return args::sticky || all(touch.normal == Vec()); }

struct Collided {
  velocity: Vec,
  held: Mat,
}

fn collided(site: IVec, before: Collided) -> Collided {
  var result = before;
  @unroll for (var surface = 0; surface < args::SURFACES; surface++) {
    let touch = touch_at(site, surface);
    let relative = result.velocity - touch.solid;
    let approach = dot(relative, touch.normal);
    var is_entering = approach < 0.0;
    @if(drift) is_entering = is_entering || dot(args::drift() - touch.solid, touch.normal) < 0.0;
    if touch.inside && sticks(touch) {
      result = Collided(touch.solid, identity());
    } else if touch.inside && (args::slip || is_entering) {
      var sliding = relative - approach * touch.normal;
      result.held = holding(result.held, touch.normal);
      let braking = select(-args::friction() * approach, 0.0, args::slip);
      if braking > 0.0 {
        let speed = length(sliding);
        sliding *= 1.0 - braking / max(speed, braking);
        if speed <= braking { result.held = identity(); }
      }
      result.velocity = touch.solid + sliding;
    }
  }
  return result;
}

fn main(site: IVec) { args::set_result(collided(site, Collided(args::velocity(), Mat())).velocity); }

fn hold(site: IVec) {
  var held = Mat();
  @if(earlier) held = args::earlier();
  args::set_result(collided(site, Collided(args::velocity(), held)).held);
}

fn constrain(site: IVec) {
  var contacts = Contacts();
  @if(solid) contacts = Contacts(args::normals(), args::limits(), args::coefficients(), args::motion());
  @unroll for (var surface = 0; surface < args::SURFACES; surface++) {
    let touch = touch_at(site, surface);
    if touch.inside && sticks(touch) {
      contacts = stuck(contacts, touch.solid);
    } else if touch.inside {
      contacts = joined(contacts, touch.normal, touch.solid, select(max(args::friction(), 0.0), BONDED, args::slip));
    }
  }
  args::set_normals(contacts.normals);
  args::set_limits(contacts.limits);
  args::set_coefficients(contacts.friction);
  args::set_motion(contacts.solid);
}
