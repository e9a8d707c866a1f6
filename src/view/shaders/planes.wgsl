// Reads the input NAME. It is bound as integers because WGSL does not promise NaN arithmetic.

fn NAMEComponent(item: u32, component: u32) -> Reading {
  let bits = NAME[component * frame.NAME.stride + item];
  let valid = (bits & 0x7f800000u) != 0x7f800000u;
  // The bound keeps squares finite.
  return Reading(clamp(bitcast<f32>(select(0u, bits, valid)), -1e18, 1e18), valid);
}

/// A scalar, or a vector's magnitude.
fn NAMEValue(item: u32) -> Reading {
  let first = NAMEComponent(item, 0u);
  if (frame.NAME.components == 1u) { return first; }
  var squares = first.value * first.value;
  var valid = first.valid;
  for (var component = 1u; component < frame.NAME.components; component++) {
    let next = NAMEComponent(item, component);
    squares += next.value * next.value;
    valid &= next.valid;
  }
  return Reading(select(0.0, sqrt(squares), valid), valid);
}

/// A signed distance in unit space, no farther than `limit`. What is not a number counts as outside.
fn NAMEDistanceAt(item: u32, limit: f32) -> f32 {
  let reading = NAMEComponent(item, 0u);
  return select(limit, clamp(reading.value / frame.box.worldSize, -limit, limit), reading.valid);
}
