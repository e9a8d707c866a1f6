// One more column of the QR factors of the Lanczos tridiagonal (Paige and Saunders 1975).
// A rotation is its cosine and sine, then the two entries that it leaves above the diagonal of the next column.

fn main() {
  let last = args::last_rotation();
  let beta = sqrt(max(args::size(), 0.0));
  let above = last.x * last.z + last.y * args::alpha();
  let pivot = last.y * last.z - last.x * args::alpha();
  let gamma = length(vec2f(pivot, beta));
  let inverse = select(0.0, 1.0 / gamma, gamma > 0.0);
  let turn = select(vec2f(0.0, 1.0), vec2f(pivot, beta) * inverse, gamma > 0.0);
  args::set_rotation(vec4f(turn, -last.x * beta, last.y * beta));
  args::set_remainder(turn.y * args::last_remainder());
  // The shares of the two last directions in the new one, its scale, and the step along it.
  args::set_recurrence(vec4f(last.w, above, inverse, turn.x * args::last_remainder()));
  args::set_headway(beta);
}
