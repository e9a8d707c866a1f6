// Backward Euler for the change of temperature in each cell that holds matter. Rows are in J/(m³ K).
import package::lib::space::{along, DIM, IVec, Vec};

// A cell this full counts as whole, so that uneven particles make no surfaces in the bulk.
const WHOLE = 0.7;
// In cells, from the centres that exchange heat with the air to the surface. It puts a flat surface's in the right place.
const AIR_DEPTH = 0.42;
// In cells. It bounds the matrix's entries.
const LEAST_DEPTH = 0.05;

fn wholeness(cell: IVec) -> f32 { return min(args::fill(cell) / WHOLE, 1.0); }
fn conduction(cell: IVec) -> f32 { return args::conductivity(cell) * min(args::fill(cell), 1.0); }

fn in_series(a: f32, b: f32) -> f32 { return select(0.0, a * (b / (a + b)), a + b > 1e-30); }

// On the cells and one more layer all round.
fn sample_heaters(site: IVec) { args::set_heated(args::heaters::nearest(args::domain::cell_centre(site - 1))); }

@if(heated) fn heater_at(cell: IVec) -> vec2f { return args::heated(cell + 1); }
@if(!heated) fn heater_at(cell: IVec) -> vec2f { return vec2f(1.0, 0.0); }

@if(solid) fn is_in_solid(cell: IVec) -> bool { return args::solid(cell) < 0.0; }
@if(!solid) fn is_in_solid(cell: IVec) -> bool { return false; }

fn main(cell: IVec) {
  if args::capacity(cell) <= 0.0 { return; }
  let dx = args::domain::dx();
  let scale = args::dt() / (dx * dx);
  let here = args::temperature(cell);
  let heater = heater_at(cell);
  let contact = args::conductivity(cell) * wholeness(cell);
  var links = Vec();
  var linked = 0.0;
  // The conductance to all that is held at a temperature, and the heat that flows in.
  var held = 0.0;
  var inflow = 0.0;
  var exposed = Vec();
  if heater.x < 0.0 {
    held = contact / LEAST_DEPTH;
    inflow = held * (heater.y - here);
  } else {
    @unroll for (var axis = 0; axis < DIM; axis++) {
      @unroll for (var high = 0; high < 2; high++) {
        let other = cell + along(axis) * (2 * high - 1);
        let beyond = heater_at(other);
        if beyond.x < 0.0 {
          let touch = contact / max(heater.x / (heater.x - beyond.x), LEAST_DEPTH);
          held += touch;
          inflow += touch * (beyond.y - here);
        } else if args::domain::has_cell(other) {
          let link = 2.0 * in_series(conduction(cell), conduction(other));
          linked += link;
          if high == 0 { links[axis] = link; }
          inflow += link * (args::temperature(other) - here);
          if !is_in_solid(cell) && !is_in_solid(other) { exposed[axis] += max(wholeness(cell) - wholeness(other), 0.0); }
        }
      }
    }
  }
  @if(air) {
    var film = args::conductivity(cell) / AIR_DEPTH;
    @if(transfer) film = in_series(film, args::transfer() * dx);
    @if(air_field) let outside = args::air_field(cell);
    @if(!air_field) let outside = args::air();
    held += film * length(exposed);
    inflow += film * length(exposed) * (outside - here);
  }
  let leak = args::capacity(cell) + scale * held;
  args::set_links(scale * links);
  args::set_leak(leak);
  args::set_diagonal(leak + scale * linked);
  args::set_rhs(scale * inflow);
}
