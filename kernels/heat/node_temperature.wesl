import package::lib::space::{DIM, IVec, Vec};

// In cells: a node on a heater's surface is inside, however its position was rounded.
const SKIN = 1e-3;

fn main(site: IVec) {
  let sums = args::sums();
  let reached = sums[DIM] > 1e-30;
  var temperature = args::coldest() + select(0.0, sums.x / sums[DIM], reached);
  var is_free = true;
  @if(heaters) {
    let heater = args::heaters::nearest(args::domain::world_from_cell(Vec(site)));
    is_free = heater.x > SKIN * args::domain::dx();
    temperature = select(heater.y, temperature, is_free);
  }
  args::set_temperature(temperature);
  args::set_capacity(select(0.0, sums[DIM], reached));
  args::set_valid(u32(is_free));
}
