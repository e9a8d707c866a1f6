// Each particle's neighbours, by cell and then id. Every particle has `width` places, and a run of particles shares one
// stretch of the list, slot by slot, so that threads which run in step read side by side.
import package::lib::space::{DIM, ivec};

fn place(particle: u32, slot: u32) -> u32 {
  let run = u32(args::RUN);
  return (particle / run * args::width() + slot) * run + particle % run;
}

fn search(particle: u32) {
  let here = args::position();
  let centre = args::domain::cell_at(here);
  let reach = args::reach();
  let deep = reach * (DIM - 2);
  var found = 0u;
  for (var z = -deep; z <= deep; z++) {
    for (var y = -reach; y <= reach; y++) {
      let range = args::sorted::range_of_row(centre + ivec(0, y, z), reach);
      for (var rank = range.x; rank < range.y; rank++) {
        let apart = here - args::ranked(rank);
        if dot(apart, apart) >= args::radius() * args::radius() { continue; }
        let other = args::sorted::particle(rank);
        @if(among_themselves) if other == particle { continue; }
        if found < args::width() { args::store_list(place(particle, found), other); }
        found++;
      }
    }
  }
  args::set_found(found);
}

fn count(particle: u32) -> u32 { return args::counts(particle); }
fn at(particle: u32, slot: u32) -> u32 { return args::list(place(particle, slot)); }
fn radius() -> f32 { return args::radius(); }
