fn facetCorner(index: u32) -> vec3f {
  let world = vec3f(facetsComponent(index, 0u).value, facetsComponent(index, 1u).value, facetsComponent(index, 2u).value);
  return (world - frame.box.worldCentre) / frame.box.worldSize;
}
