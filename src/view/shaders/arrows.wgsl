// Flat arrows that face the eye. Each is drawn twice: a light one over a dark casing, so that it shows on any colour.

struct Corner {
  @builtin(position) position: vec4f,
  @location(0) beyond: f32,
  @location(1) @interpolate(flat, either) cased: u32,
}

/// A shaft of two triangles and a head of one. x: 0 at the tail, 1 at the neck, 2 at the tip. y: the side.
const OUTLINE = array(
  vec2f(0.0, -1.0), vec2f(0.0, 1.0), vec2f(1.0, -1.0), vec2f(0.0, 1.0), vec2f(1.0, 1.0), vec2f(1.0, -1.0),
  vec2f(1.0, -1.0), vec2f(1.0, 1.0), vec2f(2.0, 0.0),
);

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> Corner {
  let arrow = index / 18u;
  let counts = frame.arrows.counts;
  let place = vec3u(arrow, arrow / counts.x, arrow / (counts.x * counts.y)) % counts;
  let sample = frame.arrows.first + frame.arrows.every * place;
  let item = sampleIndex(vec3i(sample), frame.vectors.shape);
  let anchored = frame.anchors.components > 0u;

  var vector = vec3f(0.0);
  var tail = frame.vectors.origin + vec3f(sample) * frame.vectors.spacing;
  for (var axis = 0u; axis < select(3u, 2u, FLAT); axis++) {
    vector[axis] = vectorsComponent(item, axis).value;
    if (anchored) { tail[axis] = (anchorsComponent(item, axis).value - frame.box.worldCentre[axis]) / frame.box.worldSize; }
  }
  let longest = 1.5 * f32(frame.arrows.every) * frame.vectors.spacing;
  vector /= max(floatFromOrdered(ranges.vectors.y), 1e-30);
  // Lengths go by the square root, or one fast droplet would shrink all the rest to dots.
  vector *= longest * inverseSqrt(max(length(vector), 1e-4));
  if (!anchored) { tail -= 0.5 * vector; }

  let toEye = select(normalize(frame.camera.eye - tail), vec3f(0.0, 0.0, 1.0), FLAT);
  let pixel = pixelWidthAt(distance(tail, frame.camera.eye));
  let sideways = cross(vector, toEye);
  let seen = length(sideways);
  if (!(seen > 1.5 * pixel)) { return Corner(vec4f(2.0, 2.0, 2.0, 1.0), 0.0, 0u); }

  let cased = index % 18u < 9u;
  let corner = OUTLINE[index % 9u];
  let line = lineWidthInPixels() * pixel;
  let casing = select(0.0, 0.7 * line, cased);
  let head = min(0.5 * seen, max(0.25 * longest, 4.0 * line));
  let isHead = index % 9u >= 6u;
  let halfWidth = select(0.6 * line + casing, 0.45 * head + 1.8 * casing, isHead);
  let reach = select(select(-casing, seen - head - casing, corner.x == 1.0), seen + 2.0 * casing, corner.x == 2.0);
  let point = tail + (reach * vector + corner.y * halfWidth * sideways) / seen;

  if (FLAT) { return Corner(vec4f(clipPosition(point).xy, select(0.0, 0.001, cased), 1.0), -1.0, u32(cased)); }
  // Along the line of sight, arrows on a plane come forward of a slice there, and each of its own casing.
  let lift = select(longest, 0.0, anchored) + select(3.0 * pixel, 0.0, cased);
  let lifted = point + lift * normalize(frame.camera.eye - point);
  return Corner(clipPosition(lifted), beyondMiddle(lifted), u32(cased));
}

@fragment
fn fragment(corner: Corner) -> @location(0) vec4f {
  return vec4f(select(vec3f(0.9, 0.92, 0.95), vec3f(0.008, 0.01, 0.016), corner.cased == 1u), corner.beyond);
}
