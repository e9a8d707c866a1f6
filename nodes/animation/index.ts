// What the mesh nodes need for a mesh that moves. They reach it through nodes/mesh/animated.ts.
export { looped, poseAt } from '../../src/data/rig-pose.ts';
export { movingShape, wholeSweep } from './moving-shape.ts';
export { facetsNow, verticesAt } from './pose.ts';
