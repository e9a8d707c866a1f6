// Shares of simple things that a plane cuts off.

// The share of the way between two values that is negative.
fn share_inside(a: f32, b: f32) -> f32 {
  if (a < 0.0) == (b < 0.0) { return f32(a < 0.0); }
  return -min(a, b) / abs(a - b);
}

// The share of a linear weight that lies beyond a plane, `cells` from its centre.
fn share_beyond(cells: f32) -> f32 {
  let tail = max(1.0 - abs(cells), 0.0);
  return select(1.0 - 0.5 * tail * tail, 0.5 * tail * tail, cells > 0.0);
}
