// One more column of the QR factors of the Lanczos tridiagonal (Paige and Saunders 1975).
// A rotation is its cosine and sine, then the two entries that it leaves above the diagonal of the next column.

fn before_preconditioning() {
  let last = args::last_rotation();
  let inverse = select(0.0, 1.0 / sqrt(args::size()), args::size() > 0.0);
  let alpha = inverse * args::inner();
  let above = last.x * last.z + last.y * alpha;
  args::set_pivot(last.y * last.z - last.x * alpha);
  // The shares of z and the two last directions in the new direction, and of the last Lanczos vector in the new one.
  args::set_shares(vec4f(inverse, vec2f(last.w, above) * args::last_scales(), alpha * inverse));
}

fn after_preconditioning() {
  let last = args::last_rotation();
  let beta = sqrt(max(args::size(), 0.0));
  let gamma = length(vec2f(args::pivot(), beta));
  let inverse = select(0.0, 1.0 / gamma, gamma > 0.0);
  let turn = select(vec2f(0.0, 1.0), vec2f(args::pivot(), beta) * inverse, gamma > 0.0);
  args::set_rotation(vec4f(turn, -last.x * beta, last.y * beta));
  args::set_remainder(turn.y * args::last_remainder());
  args::set_scales(vec2f(args::last_scales().y, inverse));
  args::set_length(turn.x * args::last_remainder() * inverse);
  args::set_headway(beta);
}
