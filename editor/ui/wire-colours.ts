const COLOURS: Readonly<Record<string, string>> = {
  Number: '#9aa3b0',
  Boolean: '#d7a6e0',
  Vector: '#8c8cf0',
  Series: '#c3c9d3',
  Domain: '#e3c567',
  Particles: '#5fb3ff',
  CellField: '#57d0b8',
  FaceField: '#6fd675',
  EdgeField: '#92d866',
  NodeField: '#b4d95c',
  LevelSet: '#62d8ea',
  Shape: '#f2a65e',
  Collider: '#e9805a',
  Mesh: '#d9b48f',
  Triangles: '#8fd0d9',
  SolidMesh: '#f08a70',
  RigidBodies: '#e0b060',
  Material: '#f0788f',
  LinearSystem: '#c58af9',
  Preconditioner: '#ee8ad6',
};

/** The colour of a wire type. One that is not listed gets a hue from its name. */
export function wireColour(kind: string | undefined): string {
  if (kind === undefined) return '#6f7886';
  if (Object.hasOwn(COLOURS, kind)) return COLOURS[kind];
  const hue = [...kind].reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) % 360, 7);
  return `hsl(${hue} 55% 68%)`;
}
