// The value of each track of a rig at the present time, and its rate of change. See src/data/rig.ts.

const STEP = 0.0;
const CUBIC = 2.0;
const SPHERICAL = 3.0;
// Frames often begin on keys. Looking this share of the time ahead, rounding never picks the stretch that has just ended.
const NUDGE = 2e-6;

struct Sample { value: vec4f, rate: vec4f }

// The rig's own time, and the same nudged on.
fn own_time() -> vec2f {
  let played = args::speed() * args::time();
  let nudge = sign(args::speed()) * NUDGE * max(abs(played) + abs(args::offset()), 0.01);
  let now = args::offset() + played + vec2f(0.0, nudge);
  let length = args::end() - args::start();
  @if(loops) if now.y < 0.0 || now.y >= args::end() { return now - length * floor((now.y - args::start()) / length); }
  return now;
}

fn slerp(a: vec4f, either: vec4f, s: f32) -> Sample {
  let b = select(either, -either, dot(a, either) < 0.0);
  let across = b - dot(a, b) * a;
  // A chord is then nearer to the arc than an adapter's sine is.
  if length(across) < 0.01 { return Sample(mix(a, b, s), b - a); }
  let angle = atan2(length(across), dot(a, b));
  let side = normalize(across);
  let turned = vec2f(cos(s * angle), sin(s * angle));
  return Sample(turned.x * a + turned.y * side, angle * (turned.x * side - turned.y * a));
}

fn hermite(a: vec4f, leaving: vec4f, arriving: vec4f, b: vec4f, s: f32) -> Sample {
  return Sample(
    a + s * s * (3.0 - 2.0 * s) * (b - a) + s * (s - 1.0) * ((s - 1.0) * leaving + s * arriving),
    6.0 * s * (1.0 - s) * (b - a) + (s - 1.0) * (3.0 * s - 1.0) * leaving + s * (3.0 * s - 2.0) * arriving,
  );
}

// A track is the row of its first time, the count of its keys, the row of its first value, and its interpolation.
fn sample(track: vec4f) -> Sample {
  let now = own_time();
  let first = u32(track.x);
  let count = u32(track.y);
  var key = 0u;
  for (var past = count; past - key > 1u;) {
    let middle = (key + past) / 2u;
    if args::times(first + middle) <= now.y { key = middle; } else { past = middle; }
  }
  let row = u32(track.z) + select(key, 3u * key + 1u, track.w == CUBIC);
  let a = args::values(row);
  let begin = args::times(first + key);
  if now.y < begin || key + 1u == count || track.w == STEP { return Sample(a, vec4f()); }

  let span = args::times(first + key + 1u) - begin;
  let s = saturate((now.x - begin) / span);
  let next = args::values(row + 1u);
  var found = Sample(mix(a, next, s), next - a);
  if track.w == SPHERICAL { found = slerp(a, next, s); }
  if track.w == CUBIC { found = hermite(a, span * next, span * args::values(row + 2u), args::values(row + 3u), s); }
  return Sample(found.value, found.rate * args::speed() / span);
}

fn main(track: u32) {
  let found = sample(args::track());
  args::set_value(found.value);
  args::set_rate(found.rate);
}
