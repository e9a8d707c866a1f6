// Two tables, one after the other.

fn main(row: u32) {
  if row < args::split() {
    args::set_result(args::first(row));
    return;
  }
  @if(shift) args::set_result(args::second(row - args::split()) + args::shift());
  @if(!shift) args::set_result(args::second(row - args::split()));
}
