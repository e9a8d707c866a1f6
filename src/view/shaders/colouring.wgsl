// The colours of particles and field slices.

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
