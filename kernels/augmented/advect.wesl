fn main(particle: u32) {
  let position = args::position();
  @if(drift) var motion = args::drift();
  @if(!drift) var motion = args::velocity();
  @if(solid) if args::solid::distance_to(position) < 0.0 {
    motion = args::solid::velocity(position);
    args::set_velocity(motion);
  }
  args::set_position(position + args::dt() * motion);
}
