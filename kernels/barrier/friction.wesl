// Each pair's friction coefficient. That of a collider is its nearest part's.
import package::barrier::pair::{COLLIDER, WALL};

fn first(pair: u32) {
  let kind = args::traits().x;
  args::set_coefficient(select(args::friction(), args::wall_friction(), kind == WALL));
  args::set_least(1e30);
}

fn try_part(pair: u32) {
  if args::traits().x != COLLIDER { return; }
  let gap = args::part::distance_to(args::start(u32(args::corners().x)));
  if gap < args::least() {
    args::set_least(gap);
    args::set_coefficient(args::friction());
  }
}
