fn mark_taken(particle: u32) {
  let position = args::position();
  if args::shape::distance_to(position) >= 0.0 { return; }
  let cell = args::domain::cell_index(args::domain::cell_at(position));
  args::taken_or(cell, 1u << args::sites::site_at(position));
  args::present_add(cell, 1u);
}

fn plan(index: u32) {
  let cell = args::domain::cell_of_index(index);
  if args::shape::distance_to(args::domain::cell_centre(cell)) > 2.0 * args::domain::dx() { return; }
  var mask = args::sites::allowed(cell);
  let room = countOneBits(mask);
  args::reduce_room(room);
  @if(taken) mask = args::sites::choose(cell, mask & ~args::taken(), room - min(room, args::present()));
  args::set_plan(mask);
}

fn drive(particle: u32) {
  let position = args::position();
  if args::shape::distance_to(position) >= 0.0 { return; }
  args::set_velocity(package::lib::space::from_3d(args::speed()) + args::shape::velocity(position));
  @if(affine) args::set_affine(package::lib::space::Mat());
}
