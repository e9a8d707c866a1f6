// Impulses pass from the ledger's rows to the fluid's nodes, and what is left or new passes back.

import package::lib::blocks::ABSENT;
import package::lib::space::{IVec, Vec};

fn call_in(row: u32) {
  let site = IVec(args::node());
  args::store_due(site, args::impulse());
  args::set_keep(u32(args::due_row(site) >= ABSENT));
}

fn deliver(site: IVec) {
  let owed = args::owed();
  let size = length(owed);
  let mass = args::mass();
  if size == 0.0 || mass <= 0.0 { return; }
  let most = mass * args::max_change();
  let given = select(owed * (most / size), owed, size <= most);
  args::set_velocity(args::velocity() - given / mass);
  args::set_owed(owed - given);
}

fn post(site: IVec) {
  let row = args::had() + args::before(args::row());
  if all(args::values() == Vec()) || row >= args::count() { return; }
  args::store_node(row, Vec(site));
  args::store_impulse(row, args::values());
}
