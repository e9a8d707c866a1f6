// The quadratic B-spline through one component of a padded lattice, with its exact gradient.

import package::lib::space::{DIM, ivec, nearest_site, Vec};

struct Value { value: f32, slope: vec3f }

// `point` counts sites of the lattice, and the slope is per site.
fn at(point: Vec, component: i32) -> Value {
  let middle = floor(point + 0.5);
  let t = point - middle;
  let first = nearest_site(middle) - 1;
  let weights = array(0.5 * (0.5 - t) * (0.5 - t), 0.75 - t * t, 0.5 * (0.5 + t) * (0.5 + t));
  let slopes = array(t - 0.5, -2.0 * t, t + 0.5);
  // The value, then its slopes. Sums run one axis at a time.
  var total = vec4f();
  @unroll for (var z = 0; z < 2 * DIM - 3; z++) {
    var layer = vec3f();
    @unroll for (var y = 0; y < 3; y++) {
      var row = vec2f();
      @unroll for (var x = 0; x < 3; x++) { row += vec2f(weights[x].x, slopes[x].x) * args::values_at(first + ivec(x, y, z), component); }
      layer += vec3f(weights[y].y * row, slopes[y].y * row.x);
    }
    @if(DIM3) total += vec4f(weights[z].z * layer, slopes[z].z * layer.x);
    @if(!DIM3) total = vec4f(layer, 0.0);
  }
  return Value(total.x, total.yzw);
}
