// Cells that belong together: the whole part of a label picks a colour, and a line parts labels that differ at all.

fn labelOf(cell: vec3f) -> f32 {
  return labelsValue(sampleIndex(vec3i(cell), frame.labels.shape)).value;
}

/// The colour at a point of the plane, and how much it covers. `fill` is the cover away from the lines.
fn labelColour(position: vec3f, fill: f32) -> vec4f {
  let place = (position - frame.labels.origin) / frame.labels.spacing;
  let cell = round(place);
  let label = labelOf(cell);
  let pixel = pixelWidthAt(distance(position, frame.camera.eye)) / frame.labels.spacing;
  var line = 0.0;
  for (var axis = 0; axis < select(3, 2, FLAT); axis++) {
    var other = cell;
    other[axis] += sign(place[axis] - cell[axis]);
    if (labelOf(other) != label && (FLAT || frame.plane.normal[axis] == 0.0)) {
      let away = (0.5 - abs(place[axis] - cell[axis])) / pixel;
      line = max(line, lineCoverage(away, min(1.5 * lineWidthInPixels(), 0.25 / pixel)));
    }
  }
  // Steps of the golden ratio keep near numbers far apart in hue.
  let number = u32(label);
  let hue = f32((number * 0x9e3779b9u) >> 16u) / 65536.0;
  let colour = 0.62 - 0.06 * f32(number % 3u) + 0.33 * cos(6.2832 * (hue + vec3f(0.7, 0.37, 0.03)));
  let cover = select(0.0, fill, label >= 1.0) * (1.0 - line);
  return vec4f(linearFromDisplay(colour) * cover, cover + 0.95 * line);
}

fn underLabels(colour: vec3f, position: vec3f, fill: f32) -> vec3f {
  // A field's own colours carry data, so over a slice only the lines are drawn.
  let paint = labelColour(position, select(fill, 0.0, SLICE));
  return paint.rgb + (1.0 - paint.a) * colour;
}
