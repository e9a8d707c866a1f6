// Q(M) - I, where Q(M) = I + M if that keeps a positive volume, and otherwise Q(M / 2)².
import package::lib::matrix::{compound_matrices, determinant_less_one};

const MOST_HALVINGS = 16;

fn main(particle: u32) {
  var step = args::step();
  var halvings = 0;
  for (; halvings < MOST_HALVINGS && determinant_less_one(step) <= -1.0; halvings++) { step *= 0.5; }
  for (; halvings > 0; halvings--) { step = compound_matrices(step, step); }
  args::set_step(step);
}
