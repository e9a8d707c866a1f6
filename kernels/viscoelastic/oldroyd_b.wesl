import package::lib::space::Mat;

fn pull(strain: Mat) -> vec2f { return vec2f(args::rate(), 0.0); }
