// Colour maps for particle values and field slices.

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

fn particleColour(particle: u32) -> vec3f {
  let colouring = frame.valuesColouring;
  if (frame.values.components == 0u) { return mapColour(colouring.row, 0.375); }
  let diverging = colouring.diverging != 0u;
  let range = select(colouring.range, fittedRange(ranges.values, diverging), colouring.fitted != 0u);
  return readingColour(valuesValue(particle), colouring.row, range, diverging);
}

fn fieldColour(position: vec3f) -> vec3f {
  let place = (position - frame.field.origin) / frame.field.spacing;
  let base = floor(place);
  var blended = Reading(0.0, true);
  for (var corner = 0u; corner < select(8u, 4u, FLAT); corner++) {
    let offset = (vec3u(corner) >> vec3u(0u, 1u, 2u)) & vec3u(1u);
    let weights = 1.0 - abs(place - base - vec3f(offset));
    let reading = fieldValue(sampleIndex(vec3i(base) + vec3i(offset), frame.field.shape));
    blended.value += weights.x * weights.y * weights.z * reading.value;
    blended.valid &= reading.valid;
  }
  let colouring = frame.fieldColouring;
  let diverging = colouring.diverging != 0u;
  let range = select(colouring.range, fittedRange(ranges.field, diverging), colouring.fitted != 0u);
  return readingColour(blended, colouring.row, range, diverging);
}
