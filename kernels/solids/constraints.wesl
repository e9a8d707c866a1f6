// Bounds on a vertex's velocity over the step, in the form of contact/contacts.wesl.
import package::contact::contacts::{BONDED, Contacts, joined};
import package::lib::matrix::identity;
import package::lib::space::Vec;

fn store(contacts: Contacts) {
  args::set_normals(contacts.normals);
  args::set_limits(contacts.limits);
  args::set_friction(contacts.friction);
  args::set_solid(contacts.solid);
}

fn pins(vertex: u32) {
  if args::pin() > 0.0 { store(Contacts(identity(), args::velocity(), Vec(BONDED), args::velocity())); }
}

// The vertex stays outside the collider's tangent plane at the nearest point.
fn collide(vertex: u32) {
  if args::pin() > 0.0 || args::radius() < 0.0 { return; }
  let point = args::position();
  let normal = args::collider::normal(point, args::step());
  let gap = args::collider::distance_to(point) - args::radius();
  let motion = args::collider::velocity(point);
  if gap > args::reach() + 2.0 * args::dt() * length(args::velocity() - motion) || all(normal == Vec()) { return; }
  let before = Contacts(args::normals(), args::limits(), args::friction(), args::solid());
  store(joined(before, normal, motion - gap / args::dt() * normal, args::coefficient()));
}
