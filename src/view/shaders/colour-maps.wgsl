// From readings to colours.

const NOT_A_NUMBER_COLOUR = vec3f(1.0, 0.0, 1.0);

fn mapColour(row: f32, share: f32) -> vec3f {
  let stops = f32(textureDimensions(colourMaps).x);
  let place = vec2f((0.5 + saturate(share) * (stops - 1.0)) / stops, row);
  return linearFromDisplay(textureSampleLevel(colourMaps, blend, place, 0.0).rgb);
}

fn fittedRange(extremes: vec2u, diverging: bool) -> vec2f {
  if (extremes.y == 0u) { return vec2f(0.0); }
  let range = vec2f(floatFromOrdered(~extremes.x), floatFromOrdered(extremes.y));
  // A diverging map keeps its neutral colour for zero.
  if (diverging && range.x < 0.0 && range.y > 0.0) { return max(-range.x, range.y) * vec2f(-1.0, 1.0); }
  return range;
}

fn readingColour(reading: Reading, row: f32, range: vec2f, diverging: bool) -> vec3f {
  let width = range.y - range.x;
  let constant = abs(width) <= 1e-6 * abs(range.x);
  let share = select((reading.value - range.x) / select(width, 1.0, constant), select(0.0, 0.5, diverging), constant);
  return select(NOT_A_NUMBER_COLOUR, mapColour(row, share), reading.valid);
}
