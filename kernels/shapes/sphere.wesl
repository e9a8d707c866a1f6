import package::lib::space::planar;

fn distance_to(point: vec3f) -> f32 { return length(planar(point - args::centre())) - args::radius(); }

fn velocity(point: vec3f) -> vec3f { return args::drift(); }
