// Follows a ray through smoke and liquid, layer by layer, to the first opaque thing.

const MAX_LAYERS = 3;
/// Less than water's 1.33, which would show a submerged obstacle once through each face of the tank.
const REFRACTIVE_INDEX = 1.12;

const NOTHING = 0;
const FLOOR = 1;
const PLANE = 2;
const COLLIDER = 3;
const PARTICLE = 4;
const RASTERISED = 5;

/// The liquid turns faint, and bends no light, when what lies in it carries data.
const FAINT = SLICE || LABELS || ARROWS;

struct Opaque { t: f32, kind: i32 }

/// The light gathered so far, and the share of what lies beyond that will get through.
struct Path { ray: Ray, gathered: vec3f, through: vec3f }

fn nearer(a: Opaque, b: Opaque) -> Opaque {
  return Opaque(min(a.t, b.t), select(a.kind, b.kind, b.t < a.t));
}

fn hitPlane(ray: Ray, span: Span) -> f32 {
  let approach = dot(ray.direction, frame.plane.normal);
  if (!(SLICE || LABELS) || abs(approach) < 1e-6) { return FAR; }
  let t = (frame.plane.offset - dot(ray.origin, frame.plane.normal)) / approach;
  if (t < span.enter || t > span.leave) { return FAR; }
  return select(FAR, t, SLICE || labelColour(along(ray, t), 1.0).a > 0.5);
}

fn enterLiquid(path: Path, position: vec3f, normal: vec3f) -> Path {
  let view = path.ray.direction;
  let grazing = 1.0 - saturate(-dot(view, normal));
  // Schlick's approximation, with a lower power so that ripples read from above.
  let reflected = (0.03 + 0.7 * grazing * grazing * grazing * grazing) * select(1.0, 0.4, FAINT);
  let bent = select(refract(view, normal, 1.0 / REFRACTIVE_INDEX), view, FAINT || dot(view, normal) >= 0.0);
  // Thin sheets and droplets absorb next to nothing, so the surface itself scatters and tints a little.
  let film = frame.optics.film * (0.15 + saturate(dot(normal, SUN)));
  let mirrored = sky(reflect(view, normal));
  let glint = mix(mirrored, vec3f(mirrored.g), frame.optics.greySky);
  let gathered = path.gathered + path.through * (reflected * glint + film);
  let tint = select(frame.optics.throughSurface, vec3f(1.0), FAINT);
  return Path(Ray(position, bent), gathered, path.through * tint * (1.0 - reflected));
}

/// The bright meniscus that marks where the surface meets a wall.
fn waterline(position: vec3f) -> vec3f {
  let width = 2.2 * lineWidthInPixels() * pixelWidthAt(distance(position, frame.camera.eye));
  let depth = -liquidDistance(position) / min(width, 0.5 * frame.liquid.texelSize);
  return frame.optics.waterline * saturate(1.0 - depth);
}

fn crossLiquid(path: Path, reach: f32) -> Path {
  let kept = exp(-absorption() * reach * select(1.0, select(0.3, 0.08, SLICE || LABELS), FAINT));
  let light = lightAt(along(path.ray, min(0.5 * reach, 0.06)));
  let glow = frame.optics.glow * (0.25 + 0.85 * light.sun * light.sun * (0.55 + 0.45 * light.caustic)) * (1.0 - kept.g);
  let onward = Ray(along(path.ray, reach), path.ray.direction);
  return Path(onward, path.gathered + path.through * glow, path.through * kept);
}

fn opaqueColour(ray: Ray, opaque: Opaque, particle: ParticleHit, wet: bool, behind: vec3f) -> vec3f {
  let position = along(ray, opaque.t);
  if (opaque.kind == NOTHING) { return behind; }
  if ((SLICE || LABELS) && opaque.kind == PLANE) {
    var colour = behind;
    if (SLICE) { colour = fieldColour(position); }
    if (LABELS) { colour = underLabels(colour, position, 1.0); }
    return colour;
  }

  var normal = vec3f(0.0, 1.0, 0.0);
  var albedo = SOLID_COLOUR;
  var presence = 1.0;
  var lift = 1.2 * frame.light.cell * normal;
  if (opaque.kind == FLOOR) {
    albedo = floorAlbedo(position, ray.direction, pixelWidthAt(distance(position, frame.camera.eye)));
    albedo *= select(vec3f(1.0), frame.optics.wetFloor, wet && !FAINT);
    presence = floorPresence(position);
    lift = vec3f(0.0);
  } else if (SOLID && opaque.kind == COLLIDER) {
    let span = boxSpan(ray);
    normal = select(directionOr(solidGradient(position), -ray.direction), span.enterNormal, opaque.t <= span.enter);
    lift = 1.2 * frame.light.cell * normal;
  } else if (PARTICLES) {
    normal = particle.normal;
    albedo = particleColour(particle.particle);
    if (SPRAY) { albedo = mix(albedo, frame.optics.spray, 0.65); }
  }
  var light = lightAt(position + lift);
  if (wet && !FAINT) { light.sun *= light.caustic; }
  var colour = matte(albedo, normal, ray.direction, light);
  if (PARTICLES && opaque.kind == PARTICLE) {
    let gloss = smoothstep(0.9, 1.0, dot(normal, normalize(SUN - ray.direction)));
    colour = 1.15 * colour + 0.12 * gloss * gloss * light.sun;
  }
  return mix(behind, colour, presence);
}

fn colourAt(pixel: vec2f) -> vec3f {
  let sight = cameraRay(pixel);
  let particle = hitParticles(sight, pixel);
  let drawn = hitRasterised(pixel);
  var path = Path(sight, vec3f(0.0), vec3f(1.0));
  var opaque = Opaque(particle.t, select(NOTHING, PARTICLE, particle.t < FAR));
  var firstHit = FAR;
  var submerged = false;
  var wet = false;
  var pastSmoke = 1.0;

  // Stretches of air and liquid alternate. The last is taken as air all the way.
  for (var stretch = 0; stretch <= 2 * MAX_LAYERS; stretch++) {
    let ray = path.ray;
    let span = boxSpan(ray);
    opaque = nearer(nearer(opaque, Opaque(hitFloor(ray), FLOOR)), Opaque(hitPlane(ray, span), PLANE));
    if (drawn.t < FAR) {
      // Triangles are seen where they are, as if the ray had not been bent.
      opaque = nearer(opaque, Opaque(drawn.t - distance(ray.origin, sight.origin), RASTERISED));
    }
    if (LIQUID && !SPRAY && particle.t < FAR) {
      opaque = nearer(opaque, Opaque(particle.t - distance(ray.origin, sight.origin), PARTICLE));
    }
    let end = min(span.leave, opaque.t);
    var crossing = FAR;
    if (span.enter < end) {
      if (LIQUID && stretch < 2 * MAX_LAYERS) {
        // Starting a little way on keeps the ray from finding the surface it has just crossed.
        let start = select(0.3 * frame.liquid.texelSize, span.enter, stretch == 0);
        if (start < end) { crossing = marchLiquid(ray, start, end, submerged); }
      }
      if (SOLID) { opaque = nearer(opaque, Opaque(marchSolid(ray, span.enter, min(end, crossing)), COLLIDER)); }
    }
    if (stretch == 0) { firstHit = min(crossing, opaque.t); }
    if (SMOKE && !submerged) {
      let haze = marchSmoke(ray, span.enter, min(min(end, crossing), opaque.t), pixel);
      path.gathered += path.through * haze.rgb;
      path.through *= haze.a;
      pastSmoke *= haze.a;
    }
    if (!LIQUID) { break; }

    let arrived = opaque.t <= crossing;
    if (submerged) {
      let reach = max(min(min(crossing, end), opaque.t), 0.0);
      wet = arrived && opaque.t <= end + 1e-4;
      path = crossLiquid(path, reach);
      if (arrived) { path.ray = ray; }
    } else if (!arrived) {
      let position = along(ray, crossing);
      var normal = span.enterNormal;
      if (crossing > span.enter) {
        normal = directionOr(liquidGradient(position), -ray.direction);
      } else {
        path.gathered += path.through * waterline(position);
      }
      path = enterLiquid(path, position, normal);
    }
    if (arrived) { break; }
    submerged = !submerged;
    opaque = Opaque(FAR, NOTHING);
  }

  var beyond = drawn.colour;
  if (opaque.kind != RASTERISED) { beyond = opaqueColour(path.ray, opaque, particle, wet, backdrop(pixel)); }
  // A body in the liquid is what the viewer is looking for, so it loses only half as much of its colour.
  let through = select(path.through, sqrt(path.through), wet && (opaque.kind == RASTERISED || opaque.kind == PARTICLE));
  let colour = path.gathered + through * beyond;
  var outline = tankEdges(sight, firstHit);
  // The tank's edges lie before all the smoke, or behind it all.
  if (SMOKE) { outline = mix(tankEdges(sight, min(firstHit, boxSpan(sight).enter)), outline, pastSmoke); }
  return mix(colour, FRAME_COLOUR, 0.5 * outline);
}
