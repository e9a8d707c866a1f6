// Over a step, the sum of each flow's a = rate dt, and of a times the multiple of I, less one, that it draws S to.
import package::lib::space::Mat;

fn pulls(strain: Mat) -> vec2f {
  let pull = args::flow::pull(strain);
  var sum = min(args::dt() * pull.x, 1e12) * vec2f(1.0, pull.y);
  @if(earlier) sum += args::earlier::pulls(strain);
  return sum;
}
