// The particle that sends most to a point, by ln T = ln s - r² / ε, and the distance to the wall of its cell.

import package::lib::space::{IVec, UVec, Vec};

struct Claim {
  score: f32,
  slope: Vec,
  particle: u32,
}

fn list_tile(slot: u32) { args::store_slots(args::cover::at(slot).tile, slot + 1u); }

fn main(cell: IVec) {
  let position = args::domain::cell_centre(cell);
  let point = args::grid::cell_from_world(position) - 0.5;
  let slot = args::slots(args::grid::cell_at(position) >> UVec(2u));
  var distance = 3.0;
  var owner = -1.0;
  if slot > 0u {
    let covered = args::cover::at(slot - 1u);
    var best = Claim(-1e30, Vec(), 0u);
    var second = best;
    for (var entry = covered.start; entry < covered.end; entry++) {
      let particle = args::cover::particle(entry);
      let gaussian = args::gaussians::of_particle(particle);
      let offset = point - gaussian.centre;
      let claim = Claim(log(args::of_particles(particle)) - gaussian.sharpness * dot(offset, offset), -2.0 * gaussian.sharpness * offset, particle);
      distance = min(distance, length(offset) - args::swell() * args::gaussians::radius(particle));
      if claim.score > best.score {
        second = best;
        best = claim;
      } else if claim.score > second.score {
        second = claim;
      }
    }
    @if(full) distance = -3.0;
    if distance < 0.0 { owner = f32(args::id(best.particle)); }
    let to_wall = min(best.score - second.score, 1e6) / max(length(best.slope - second.slope), 1e-6);
    distance = max(distance, 0.5 * args::wall() - to_wall);
  }
  args::set_owner(owner);
  args::set_distance(distance * args::grid::dx());
}
