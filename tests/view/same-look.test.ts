import { expect, test } from 'vitest';
import { placeCamera, unitSpace } from '../../src/view/camera.ts';
import { cameraFrom, stageAround } from '../../src/view/same-look.ts';

const camera = { azimuth: 28, elevation: 22, zoom: 1.3, fieldOfView: 30 };

function pixelOf(stage, point) {
  const { eye, right, up, forward, pixelSize } = placeCamera(stage, 400, 300);
  const ray = unitSpace(stage)
    .fromWorld(point)
    .map((value, axis) => value - eye[axis]);
  const along = (side) => ray.reduce((sum, value, axis) => sum + value * side[axis], 0);
  return [right, up].map((side) => along(side) / pixelSize / (stage.dim === 3 ? along(forward) : 1));
}

test.each([2, 3])('in %iD, a point falls on the same pixel in tanks of different sizes', (dim) => {
  const stages = [
    [1, 1, 0.5],
    [3, 0.6, 1],
  ].map((max) => ({ dim, camera, box: { min: [0, 0, 0], max } }));
  const shared = stageAround(stages);
  for (const stage of stages) {
    const seen = pixelOf({ ...stage, camera: cameraFrom(shared, stage, 400, 300) }, [0.9, 0.1, 0.3]);
    expect(seen).toEqual(pixelOf(shared, [0.9, 0.1, 0.3]).map((value) => expect.closeTo(value, 6)));
  }
});
