// Particles as spheres.

struct Sphere { centre: vec3f, radius: f32 }
struct ParticleHit { t: f32, particle: u32, normal: vec3f }

/// The radius is 0 for a particle whose position is not finite, and for one that would hide the plane of the labels.
fn particleSphere(particle: u32) -> Sphere {
  let x = positionsComponent(particle, 0u);
  let y = positionsComponent(particle, 1u);
  var centre = vec3f((vec2f(x.value, y.value) - frame.box.worldCentre.xy) / frame.box.worldSize, 0.0);
  var valid = x.valid & y.valid;
  if (!FLAT) {
    let z = positionsComponent(particle, 2u);
    centre.z = (z.value - frame.box.worldCentre.z) / frame.box.worldSize;
    valid &= z.valid;
  }
  centre = clamp(centre, vec3f(-1e4), vec3f(1e4));
  let spray = SPRAY && !FLAT;
  if (LABELS && !FLAT && !LIQUID) {
    let side = sign(dot(frame.camera.eye, frame.plane.normal) - frame.plane.offset);
    valid &= side * (dot(centre, frame.plane.normal) - frame.plane.offset) < -frame.particles.radius;
  }
  // Any smaller and a particle could fall between pixel centres.
  let least = 0.72 * pixelWidthAt(distance(centre, frame.camera.eye));
  return Sphere(centre, select(0.0, max(frame.particles.radius * select(1.0, 0.6, spray), least), valid));
}

fn hitSphere(ray: Ray, sphere: Sphere) -> f32 {
  let closest = dot(sphere.centre - ray.origin, ray.direction);
  let miss = along(ray, closest) - sphere.centre;
  let inside = sphere.radius * sphere.radius - dot(miss, miss);
  return select(FAR, closest - sqrt(max(inside, 0.0)), inside > 0.0);
}

/// One more than the index of the particle that the impostors left at `pixel`, or 0.
fn particleMark(pixel: vec2f) -> u32 {
  return textureLoad(nearestParticles, clamp(vec2i(pixel), vec2i(0), vec2i(frame.picture.size) - 1), 0).x;
}

/// A ray between pixel centres tries the spheres of the four pixels around it.
fn hitParticles(ray: Ray, pixel: vec2f) -> ParticleHit {
  var hit = ParticleHit(FAR, 0u, vec3f(0.0));
  if (!PARTICLES) { return hit; }
  for (var corner = 0u; corner < select(1u, 4u, refining != 0u); corner++) {
    let mark = particleMark(pixel + 0.49 - 0.98 * vec2f(vec2u(corner & 1u, corner >> 1u)));
    if (mark == 0u) { continue; }
    let sphere = particleSphere(mark - 1u);
    let t = hitSphere(ray, sphere);
    if (t < hit.t) { hit = ParticleHit(t, mark - 1u, (along(ray, t) - sphere.centre) / sphere.radius); }
  }
  return hit;
}
