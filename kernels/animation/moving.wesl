// An affine map with its rate of change, and how the two are stored.

struct Moving { map: mat4x3f, rate: mat4x3f }

fn packed(moving: Moving) -> array<f32, 24> {
  var words: array<f32, 24>;
  @unroll for (var k = 0; k < 12; k++) {
    words[k] = moving.map[k / 3][k % 3];
    words[12 + k] = moving.rate[k / 3][k % 3];
  }
  return words;
}

fn unpacked(words: array<f32, 24>) -> Moving {
  var moving: Moving;
  @unroll for (var k = 0; k < 12; k++) {
    moving.map[k / 3][k % 3] = words[k];
    moving.rate[k / 3][k % 3] = words[12 + k];
  }
  return moving;
}

fn linear_part(map: mat4x3f) -> mat3x3f { return mat3x3f(map[0], map[1], map[2]); }

// `inner`, and then `outer`.
fn chained(outer: Moving, inner: Moving) -> Moving {
  var whole = Moving(linear_part(outer.map) * inner.map, linear_part(outer.rate) * inner.map + linear_part(outer.map) * inner.rate);
  whole.map[3] += outer.map[3];
  whole.rate[3] += outer.rate[3];
  return whole;
}
