// The unknowns of rigid bodies. Body b has its velocity in row 2 b, and in row 2 b + 1 its scaled spin w.
// The angular velocity is `spinner` times w, which makes the kinetic energy of turning m |w|² / 2.

import package::lib::quaternion::{rotated, unrotated};

fn spinner(q: vec4f, mobility: mat3x3f) -> mat3x3f {
  return mat3x3f(rotated(q, mobility[0]), rotated(q, mobility[1]), rotated(q, mobility[2]));
}

// The angular velocity, from the angular momentum over the mass.
fn spin_of(q: vec4f, mobility: mat3x3f, swirl: vec3f) -> vec3f {
  return rotated(q, mobility * (unrotated(q, swirl) * mobility));
}
