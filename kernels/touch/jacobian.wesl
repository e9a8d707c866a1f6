// The contact Jacobian, in world axes. A contact has up to four ends: their targets, their weights, and then the levers of
// the first two, for those that are rigid bodies. An entry is 4 contact + end.
import package::lib::space::{DIM, Mat, Vec};

fn target_of(entry: u32) -> u32 { return u32(max(args::ends_at(entry / 4u, i32(entry % 4u)), 0.0)); }
fn weight_of(entry: u32) -> f32 { return args::ends_at(entry / 4u, 4 + i32(entry % 4u)); }

fn lever_of(entry: u32) -> Mat {
  var result: Mat;
  @unroll for (var i = 0; i < DIM; i++) {
    @unroll for (var j = 0; j < DIM; j++) { result[i][j] = args::ends_at(entry / 4u, 8 + DIM * (DIM * i32(entry % 2u) + i) + j); }
  }
  return result;
}

fn relative(contact: u32) {
  var sum = Vec();
  for (var entry = 4u * contact; entry < 4u * contact + 4u; entry++) {
    let weight = weight_of(entry);
    if weight == 0.0 { continue; }
    let end = target_of(entry);
    @if(vertices) if end < args::split() { sum += weight * args::vertices(end); }
    @if(bodies) if end >= args::split() {
      let row = 2u * (end - args::split());
      sum += weight * (args::bodies(row) + lever_of(entry) * args::bodies(row + 1u));
    }
  }
  args::set_result(sum);
}

// The diagonal of J W Jᵀ in the contact's frame, where `vertices` and `bodies` hold W.
fn diagonal(contact: u32) {
  var sum = Vec();
  for (var entry = 4u * contact; entry < 4u * contact + 4u; entry++) {
    let weight = weight_of(entry);
    if weight == 0.0 { continue; }
    let end = target_of(entry);
    @if(vertices) if end < args::split() { sum += weight * weight * args::vertices(end); }
    @if(bodies) if end >= args::split() {
      let turning = transpose(lever_of(entry)) * args::frame();
      @unroll for (var k = 0; k < DIM; k++) {
        sum[k] += args::bodies(2u * (end - args::split())) * (1.0 + dot(turning[k], turning[k]));
      }
    }
  }
  args::set_result(sum);
}

// The transpose gathers, so each target lists its entries. They are counted, dealt out, and then put in order.
fn count(entry: u32) {
  if weight_of(entry) != 0.0 { args::set_place(args::counts_add(target_of(entry), 1u)); }
}

fn deal(entry: u32) {
  if weight_of(entry) != 0.0 { args::store_dealt(args::starts(target_of(entry)) + args::place(), entry); }
}

fn order(entry: u32) {
  if weight_of(entry) == 0.0 { return; }
  let end = target_of(entry);
  var place = args::starts(end);
  for (var at = args::starts(end); at < args::starts(end + 1u); at++) { place += u32(args::dealt(at) < entry); }
  args::store_entries(place, entry);
}

fn gather(row: u32) {
  @if(!of_bodies) let end = row;
  @if(of_bodies) let end = args::split() + row / 2u;
  var sum = Vec();
  for (var at = args::starts(end); at < args::starts(end + 1u); at++) {
    let entry = args::entries(at);
    var force = weight_of(entry) * args::forces(entry / 4u);
    @if(of_bodies) if row % 2u == 1u { force = force * lever_of(entry); }
    sum += force;
  }
  args::set_result(sum);
}
