import package::lib::quaternion::{rotated, turned};
import package::lib::space::{from_3d, to_3d};
import package::rigid::pose::{spin_of, spinner};

// Over the rows of the unknowns: a vector and a moment about the centre, for each unit of mass.
fn per_mass(row: u32) {
  let body = row / 2u;
  let turning = args::angular(body) * spinner(args::orientation(body), args::mobility(body));
  args::set_result(from_3d(select(args::linear(body), turning, row % 2u == 1u)) / args::mass(body));
}

// Over the same rows: the sum of a body's partial forces, and that of its torques.
fn sum_loads(row: u32) {
  let body = row / 2u;
  var sum = vec3f();
  for (var part = body * args::parts(); part < (body + 1u) * args::parts(); part++) {
    sum += select(args::force(part), args::torque(part), row % 2u == 1u);
  }
  args::set_result(from_3d(select(sum, sum * args::spinners(body), row % 2u == 1u)));
}

fn masses(row: u32) { args::set_result(args::mass(row / 2u)); }

// The angular momentum changes only by what the solve added, so a free body keeps it, and tumbles as it should.
fn advance(body: u32) {
  let velocity = to_3d(args::velocity(2u * body));
  let q = args::orientation();
  let added = args::mobility() * to_3d(args::velocity(2u * body + 1u) - args::before(2u * body + 1u));
  let momentum = args::angularMomentum() + rotated(q, args::inertia() * added);
  let swirl = momentum / args::mass();
  let halfway = turned(q, 0.5 * args::dt() * spin_of(q, args::mobility(), swirl));
  args::set_orientation(turned(q, args::dt() * spin_of(halfway, args::mobility(), swirl)));
  args::set_angularMomentum(momentum);
  args::set_momentum(args::mass() * velocity);
  args::set_centre(args::centre() + args::dt() * velocity);
}

fn place(point: u32) {
  let body = u32(args::body());
  args::set_result(from_3d(args::centre(body) + rotated(args::orientation(body), args::position())));
}
