import package::lib::space::from_3d;

fn main(point: u32) {
  let position = from_3d(mix(args::start(), args::end(), f32(point) / args::intervals()));
  args::set_values(args::flow::at(position)[args::axis()]);
}
