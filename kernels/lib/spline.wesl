// B-splines of degree 1 to 3, in cells.

fn weight(offset: f32) -> f32 {
  let r = abs(offset);
  if args::DEGREE == 1 { return max(1.0 - r, 0.0); }
  if args::DEGREE == 2 {
    let tail = max(1.5 - r, 0.0);
    return select(0.5 * tail * tail, 0.75 - r * r, r < 0.5);
  }
  let tail = max(2.0 - r, 0.0);
  return select(tail * tail * tail / 6.0, (0.5 * r - 1.0) * r * r + 2.0 / 3.0, r < 1.0);
}

// The first of the DEGREE + 1 samples that a position reaches, for samples at whole numbers.
fn first_sample(position: f32) -> f32 { return floor(position - 0.5 * f32(args::DEGREE - 1)); }

// What sample `index`, at `offset` from the particle, adds to a velocity gradient: w r / D (Jiang et al. 2017).
// D is singular for the linear spline, where the weight's own slope takes its place.
fn gradient_weight(index: i32, offset: f32) -> f32 {
  if args::DEGREE == 1 { return f32(2 * index - 1); }
  return weight(offset) * offset * select(3.0, 4.0, args::DEGREE == 2);
}

// The derivative of that sample's weight by the particle's position.
fn slope(index: i32, offset: f32) -> f32 {
  if args::DEGREE == 1 || args::least_squares { return gradient_weight(index, offset); }
  let r = abs(offset);
  if args::DEGREE == 2 { return select(sign(offset) * max(1.5 - r, 0.0), 2.0 * offset, r < 0.5); }
  let tail = max(2.0 - r, 0.0);
  return select(0.5 * sign(offset) * tail * tail, (2.0 - 1.5 * r) * offset, r < 1.0);
}
