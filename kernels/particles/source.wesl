import package::lib::space::{from_3d, IVec, Mat};

fn mark_taken(particle: u32) {
  let position = args::position();
  if args::shape::distance_to(position) >= 0.0 { return; }
  let cell = args::domain::cell_index(args::domain::cell_at(position));
  args::taken_or(cell, 1u << args::sites::site_at(position));
  args::present_add(cell, 1u);
}

fn is_near(cell: IVec) -> bool { return args::shape::distance_to(args::domain::cell_centre(cell)) < 2.0 * args::domain::dx(); }

fn plan_fill(index: u32) {
  let cell = args::domain::cell_of_index(index);
  if !is_near(cell) { return; }
  let mask = args::sites::allowed(cell);
  args::reduce_room(countOneBits(mask));
  args::set_plan(mask);
}

// The lattice slides through the nozzle, and a site is born as it enters. So the flow rate is exact, whatever the
// liquid does downstream. On opening, the nozzle is filled, less the particles that it already holds.
fn plan_inflow(index: u32) {
  let cell = args::domain::cell_of_index(index);
  if !is_near(cell) { return; }
  var inside = 0u;
  var entering = 0u;
  for (var site = 0u; site < args::SITES; site++) {
    let position = args::sites::unjittered(cell, site);
    if !args::sites::is_free(position) { continue; }
    let earlier = position - from_3d(args::speed()) * args::elapsed();
    let was_inside = args::domain::has_cell(IVec(floor(args::domain::cell_from_world(earlier)))) && args::sites::is_free(earlier);
    inside |= 1u << site;
    entering |= u32(!was_inside) << site;
  }
  let room = countOneBits(inside);
  args::reduce_room(room);
  if args::opening() != 0u { entering = args::sites::choose(cell, inside & ~args::taken(), room - min(room, args::present())); }
  args::set_plan(entering);
}

// Jitter may put a newborn just outside the shape, and it takes the shape's velocity all the same.
fn drive(particle: u32) {
  let position = args::position();
  @if(!newborn) if args::shape::distance_to(position) >= 0.0 { return; }
  args::set_velocity(from_3d(args::speed()) + args::shape::velocity(position));
  @if(affine) args::set_affine(Mat());
}
