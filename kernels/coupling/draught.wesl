import package::lib::space::DIM;

fn inside(distance: f32) -> f32 { return clamp(0.5 - distance / args::domain::dx(), 0.0, 1.0); }

// The cells of one layer that are free, and those that the bodies fill.
fn sum_layer(layer: u32) {
  let cells = args::domain::cells();
  var sums = vec2f();
  for (var z = 0; z < select(1, cells[DIM - 1], DIM == 3); z++) {
    for (var x = 0; x < cells.x; x++) {
      let cell = package::lib::space::ivec(x, i32(layer), z);
      let body = inside(args::bodies(cell));
      var wall = 0.0;
      @if(walls) wall = inside(args::walls(cell));
      sums += vec2f(max(1.0 - body - wall, 0.0), body);
    }
  }
  args::set_layers(sums);
}

fn fill() {
  var left = args::volume() / args::domain::cell_volume();
  var level = 0.0;
  var body = vec2f();
  for (var layer = 0u; layer < u32(args::domain::cells().y); layer++) {
    let sums = args::layers(layer);
    let share = clamp(left / max(sums.x, 1e-6), 0.0, 1.0);
    left -= sums.x;
    level += share;
    body += sums.y * vec2f(share, 1.0);
  }
  args::set_submerged(body.x / max(body.y, 1e-6));
  args::set_level(args::floor() + level * args::domain::dx());
}
