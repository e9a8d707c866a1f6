// Lists the pixels that stand out from their neighbours. The list's order varies, but no pixel depends on it.

const CONTRAST = 0.09;
/// Enough that the largest picture's rows fit in a dispatch.
const ROW_GROUPS = 20u;

fn finishedAt(pixel: vec2i) -> vec3f {
  return unpack4x8unorm(finished[sampleIndex(vec3i(pixel, 0), vec3u(frame.picture.size, 1u))]).rgb;
}

@compute @workgroup_size(8, 8)
fn findEdges(@builtin(global_invocation_id) id: vec3u) {
  if (any(id.xy >= frame.picture.size)) { return; }
  let pixel = vec2i(id.xy);
  let twice = 2.0 * finishedAt(pixel);
  // Second differences pass over smooth gradients, however steep.
  let across = finishedAt(pixel - vec2i(1, 0)) + finishedAt(pixel + vec2i(1, 0)) - twice;
  let down = finishedAt(pixel - vec2i(0, 1)) + finishedAt(pixel + vec2i(0, 1)) - twice;
  if (any(max(abs(across), abs(down)) > vec3f(CONTRAST))) {
    let place = atomicAdd(&edges.count, 1u);
    edges.pixels[place] = id.x | (id.y << 16u);
    if (place % (64u * ROW_GROUPS) == 0u) {
      atomicMax(&edges.groups[0], ROW_GROUPS);
      atomicAdd(&edges.groups[1], 1u);
      atomicMax(&edges.groups[2], 1u);
    }
  }
}
