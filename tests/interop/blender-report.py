"""Run inside Blender: prints what the scene holds at each frame, as JSON. SLUICE_RENDER lists frames to render too."""

import json
import os
import tempfile

import bpy
import numpy as np
from mathutils import Vector

scene = bpy.context.scene
objects = [each for each in scene.objects if each.users_collection[0].name != "Collection"]


def describe(original):
    target = original.evaluated_get(bpy.context.evaluated_depsgraph_get())
    if target.type == "VOLUME":
        target.data.grids.load()
        found = {"grids": [grid.name for grid in target.data.grids]}
        points = [Vector(corner) for corner in target.bound_box]
    else:
        mesh = original.data if "sluice_files" in original.data else target.data
        velocity = mesh.attributes.get("velocity")
        found = {
            "count": len(mesh.vertices),
            "faces": len(mesh.polygons),
            "velocity": velocity and list(target.matrix_world.to_3x3() @ velocity.data[0].vector),
        }
        points = [vertex.co for vertex in mesh.vertices]
    world = np.array([target.matrix_world @ point for point in points])
    return {**found, "bounds": [*world.min(0), *world.max(0)] if points else None}


def rendered_spans(frames):
    """Renders an animation from above, ten pixels to a unit, and gives the range of x that each frame covers."""
    for each in scene.objects:
        each.hide_render |= each not in objects
    camera = scene.camera
    camera.location, camera.rotation_euler = (4, -3, 20), (0, 0, 0)
    camera.data.type, camera.data.ortho_scale = "ORTHO", 8
    render = scene.render
    render.engine, render.film_transparent, render.use_motion_blur = "CYCLES", True, "SLUICE_BLUR" in os.environ
    render.resolution_x = render.resolution_y = 80
    render.motion_blur_shutter = 2 if render.use_motion_blur else 0.5
    scene.cycles.samples, scene.cycles.use_denoising, scene.cycles.pixel_filter_type = 64, False, "BOX"
    scene.frame_start, scene.frame_end = frames[0], frames[-1]
    with tempfile.TemporaryDirectory() as folder:
        render.filepath = os.path.join(folder, "")
        bpy.ops.render.render(animation=True)
        for frame in frames:
            alpha = np.array(bpy.data.images.load(render.frame_path(frame=frame)).pixels)[3::4].reshape(80, 80)
            columns = np.flatnonzero(alpha.max(0) > 0)
            yield [columns[0] / 10, (columns[-1] + 1) / 10] if len(columns) else None


report = {"range": [scene.frame_start, scene.frame_end], "fps": scene.render.fps / scene.render.fps_base, "frames": {}}
for frame in range(scene.frame_start, scene.frame_end + 2):
    scene.frame_set(frame)
    report["frames"][frame] = {each.name: describe(each) for each in objects}
if "SLUICE_RENDER" in os.environ:
    report["spans"] = list(rendered_spans(json.loads(os.environ["SLUICE_RENDER"])))
print("REPORT", json.dumps(report))
