// How fast a solid comes at a particle: now, and in the `later` poses, which are `interval` apart.
import package::lib::space::Vec;

// A solid may close the whole gap to a particle, and then move only as far as the flow does.
fn discounted(speed: f32, gap: f32) -> f32 { return speed / (1.0 + max(gap / args::dx() - 2.0, 0.0)); }

// The speed, and the gap in this pose.
fn measured(position: Vec) -> vec2f {
  let gap = args::solid::distance_to(position);
  var speed = discounted(length(args::solid::velocity(position)), gap);
  @if(later) {
    // A move that starts and ends between two poses shows only in the gap.
    let next = args::later::measured(position);
    speed = max(max(speed, next.x), discounted(abs(next.y - gap) / args::interval(), min(gap, next.y)));
  }
  return vec2f(speed, gap);
}
