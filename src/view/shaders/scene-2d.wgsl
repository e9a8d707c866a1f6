// The flat view, painted back to front: grid, field, smoke, liquid, solid, frame, mesh, particles, labels, arrows.

/// Flat smoke is seen as a slab this deep.
const FLAT_SMOKE_DEPTH = 0.05;

/// Quadratic B-spline weights and their slopes, for the three samples around a point `offset` from the middle one.
fn splineWeights(offset: f32) -> mat2x3f {
  let low = 0.5 - offset;
  let high = 0.5 + offset;
  return mat2x3f(vec3f(0.5 * low * low, 0.75 - offset * offset, 0.5 * high * high), vec3f(-low, -2.0 * offset, high));
}

/// How many pixels `position` lies outside the liquid or the solid. Dividing by the slope forgives inexact distances.
fn pixelsOutside(position: vec2f, ofSolid: bool) -> f32 {
  let spacing = select(frame.liquid.spacing, frame.solid.spacing, ofSolid);
  let shape = select(frame.liquid.shape, frame.solid.shape, ofSolid);
  let place = (position - select(frame.liquid.origin.xy, frame.solid.origin.xy, ofSolid)) / spacing;
  let middle = round(place);
  let x = splineWeights(place.x - middle.x);
  let y = splineWeights(place.y - middle.y);
  let limit = 8.0 * spacing;
  var gap = 0.0;
  var gradient = vec2f(0.0);
  for (var j = 0; j < 3; j++) {
    for (var i = 0; i < 3; i++) {
      let item = sampleIndex(vec3i(vec2i(middle) + vec2i(i, j) - 1, 0), shape);
      var sample: f32;
      if (ofSolid) { sample = solidDistanceAt(item, limit); } else { sample = liquidDistanceAt(item, limit); }
      gap += sample * x[0][i] * y[0][j];
      gradient += sample * vec2f(x[1][i] * y[0][j], x[0][i] * y[1][j]);
    }
  }
  return gap / max(length(gradient) / spacing, 0.01) / frame.camera.pixelSize;
}

fn paintRegion(under: vec3f, away: f32, fill: vec4f, contour: vec3f) -> vec3f {
  let filled = mix(under, fill.rgb, fill.a * saturate(0.5 - away));
  // A dark casing keeps the contour visible over any colour map.
  let cased = filled * (1.0 - select(0.0, 0.9, SLICE) * lineCoverage(away, 4.0 * lineWidthInPixels()));
  return mix(cased, contour, lineCoverage(away, 1.5 * lineWidthInPixels()));
}

fn colourAt(pixel: vec2f) -> vec3f {
  let ray = cameraRay(pixel);
  let position = vec3f(ray.origin.xy, 0.0);
  let pastSides = (abs(position.xy) - frame.box.half.xy) / frame.camera.pixelSize;
  let pastBox = max(pastSides.x, pastSides.y);
  let width = lineWidthInPixels();

  var colour = backdrop(pixel);
  if (pastBox < 0.0) {
    let away = toGridLines(position) / frame.camera.pixelSize;
    colour = vec3f(0.015, 0.021, 0.033) * (1.0 + 0.6 * lineCoverage(min(away.x, away.y), width));
    if (SLICE) { colour = fieldColour(position); }
    if (SMOKE) {
      let haze = smokeLayer(smokeAt(position), FLAT_SMOKE_DEPTH);
      colour = haze.rgb + haze.a * colour;
    }
    if (LIQUID) {
      let height = 0.5 + 0.5 * position.y / frame.box.half.y;
      // Over a field only the contour is drawn, and under particles the fill is darker than they are.
      let water = mix(frame.optics.flatBottom, frame.optics.flatTop, height) * select(1.0, 0.2, PARTICLES && SPRAY);
      let fill = vec4f(water, select(0.93, 0.0, SLICE));
      colour = paintRegion(colour, pixelsOutside(position.xy, false), fill, frame.optics.flatContour);
    }
    if (SOLID) {
      let fill = vec4f(0.62 * SOLID_COLOUR, 1.0);
      colour = paintRegion(colour, pixelsOutside(position.xy, true), fill, 1.2 * SOLID_COLOUR);
    }
  }
  colour = mix(colour, FRAME_COLOUR, lineCoverage(pastBox, 1.5 * width));

  let drawn = hitRasterised(pixel);
  if (drawn.t < FAR) { colour = drawn.colour; }
  if (drawn.t < length(frame.camera.eye)) { return colour; }

  let particle = hitParticles(ray, pixel);
  if (particle.t < FAR) { colour = particleColour(particle.particle) * (0.7 + 0.4 * particle.normal.z); }
  if (LABELS && pastBox < 0.0) { colour = underLabels(colour, position, 0.7); }
  return colour;
}
