"""Loads the meshes, particles and volumes of a Sluice run into Blender.

    blender --python import_sluice.py -- FOLDER

Or run this file in the Text editor, or install it as an add-on and use File > Import > Sluice Run.
"""

import json
import math
import os
import re
import struct
import sys
from urllib.parse import unquote

import bpy
import numpy as np
from bpy.app.handlers import persistent
from bpy_extras.io_utils import ImportHelper

bl_info = {
    "name": "Sluice Run",
    "description": "Plays the meshes, particles and volumes of a Sluice run",
    "blender": (3, 4, 0),
    "location": "File > Import > Sluice Run",
    "category": "Import-Export",
}

SCRIPT_NAME = "import_sluice.py"
SMOKE_EXTINCTION = 30  # Per metre, at density 1. At Blender's 1, a table-top plume can hardly be seen.
NO_TRIANGLES = np.empty((0, 3), np.int32)


class RunError(Exception):
    """The folder is at fault. The message says what to do."""


# Readers know only the files that Sluice writes. Each gives arrays by name, `position` among them, and triangles.


def read_ply(path):
    with open(path, "rb") as file:
        data = file.read()
    start = data.index(b"end_header\n") + len(b"end_header\n")
    header = data[:start].decode()
    counts = {name: int(count) for name, count in re.findall(r"^element (\w+) (\d+)$", header, re.M)}
    types = {"float": "<f4", "int": "<i4", "uint": "<u4"}
    row = [(name, types[kind]) for kind, name in re.findall(r"^property (\w+) (\w+)$", header, re.M)]
    rows = np.frombuffer(data, row, counts["vertex"], start)
    faces = np.frombuffer(data, [("sides", "u1"), ("corners", "<i4", 3)], counts.get("face", 0), start + rows.nbytes)
    arrays = {name: rows[name] for name in rows.dtype.names}
    vectors = {"position": ["x", "y", "z"], "velocity": ["vx", "vy", "vz"], "normal": ["nx", "ny", "nz"]}
    named = {name[:-2]: [name[:-1] + axis for axis in "xyz"] for name in arrays if name.endswith("_x")}
    for name, columns in [*named.items(), *vectors.items()]:
        if all(column in arrays for column in columns):
            arrays[name] = np.column_stack([arrays.pop(column) for column in columns])
    return arrays, faces["corners"]


def read_npy(path):
    rows = np.load(path)
    faces = path[: -len("npy")] + "triangles.npy"
    return {name: rows[name] for name in rows.dtype.names}, np.load(faces) if os.path.exists(faces) else NO_TRIANGLES


def read_obj(path):
    with open(path, "rb") as file:
        data = file.read()

    def rows(key, kind):
        lines = re.findall(rb"\n" + key + rb" ([^\n]*)", data)
        return np.fromstring(re.sub(rb"//\d+", b"", b" ".join(lines)), kind, sep=" ").reshape(len(lines), 3)

    return {"position": rows(b"v", np.float32)}, rows(b"f", np.int32) - 1


def read_gltf(path):
    with open(path, "rb") as file:
        data = file.read()
    is_binary = data.startswith(b"glTF")
    end = 20 + struct.unpack_from("<I", data, 12)[0] if is_binary else None
    document = json.loads(data[20:end] if is_binary else data)
    if "meshes" not in document:
        return {"position": np.empty((0, 3))}, NO_TRIANGLES
    if is_binary:
        buffer = memoryview(data)[end + 8 :]
    else:
        buffer = np.fromfile(os.path.join(os.path.dirname(path), unquote(document["buffers"][0]["uri"])), np.uint8)

    def values(index, kind):
        accessor = document["accessors"][index]
        view = document["bufferViews"][accessor["bufferView"]]
        flat = np.frombuffer(buffer, kind, view["byteLength"] // 4, view["byteOffset"])
        return flat if accessor["type"] == "SCALAR" else flat.reshape(accessor["count"], -1)

    primitive = document["meshes"][0]["primitives"][0]
    # In reverse, so that POSITION outranks a user's _POSITION.
    attributes = reversed(primitive["attributes"].items())
    arrays = {re.sub("^_", "", name).lower(): values(index, "<f4") for name, index in attributes}
    return arrays, values(primitive["indices"], "<i4").reshape(-1, 3) if "indices" in primitive else NO_TRIANGLES


READERS = {"ply": read_ply, "npy": read_npy, "glb": read_gltf, "gltf": read_gltf, "obj": read_obj}
# Of a sequence in several formats, the first is taken. OBJ is last because it has no velocities.
FORMATS = {"mesh": list(READERS), "points": list(READERS), "grid": ["vdb"]}


def describe_grids(path):
    """The class of each grid in a VDB file, which Blender does not tell, and their voxel size."""
    with open(path, "rb") as file:

        def number():
            return struct.unpack("<I", file.read(4))[0]

        def sized():
            return file.read(number())

        def metadata():
            entries = [(sized(), sized(), sized()) for _ in range(number())]
            return {name: value for name, _, value in entries}

        file.seek(57)  # Past the versions and the UUID.
        metadata()
        classes, voxel = {}, 0
        for _ in range(number()):
            name, _, _ = sized(), sized(), sized()
            _, _, end, _ = struct.unpack("<3qI", file.read(28))
            classes[name.decode()] = metadata()[b"class"].decode()
            sized()  # The transform's type. Its origin and scale follow.
            voxel = struct.unpack("<4d", file.read(32))[3]
            file.seek(end)
        return classes, voxel


# Playing. A mesh holds one frame at a time, and its custom properties say where the others are.


def frame_path(pattern, number):
    return re.sub(r"#+(?=[^#]*$)", lambda marks: str(number).zfill(len(marks[0])), pattern)


def fill_mesh(mesh, arrays, triangles):
    mesh.clear_geometry()
    positions = arrays.pop("position")
    mesh.vertices.add(len(positions))
    mesh.vertices.foreach_set("co", np.ascontiguousarray(positions, np.float32).ravel())
    mesh.loops.add(triangles.size)
    mesh.loops.foreach_set("vertex_index", np.ascontiguousarray(triangles, np.int32).ravel())
    mesh.polygons.add(len(triangles))
    mesh.polygons.foreach_set("loop_start", np.arange(0, triangles.size, 3, dtype=np.int32))
    if bpy.app.version < (3, 6):
        mesh.polygons.foreach_set("loop_total", np.full(len(triangles), 3, np.int32))
    mesh.polygons.foreach_set("use_smooth", np.ones(len(triangles), bool))
    arrays.pop("normal", None)  # Blender makes its own.
    for name, values in arrays.items() if len(positions) else ():
        if values.shape[1:] == (3,):
            kind, field, dtype = "FLOAT_VECTOR", "vector", np.float32
        elif values.ndim > 1:
            continue
        elif values.dtype.kind == "f" and name != "id":
            kind, field, dtype = "FLOAT", "value", np.float32
        else:
            kind, field, dtype = "INT", "value", np.int32
        mesh.attributes.new(name, kind, "POINT").data.foreach_set(field, np.ascontiguousarray(values, dtype).ravel())
    mesh.update(calc_edges=True)


def read_frame(mesh, number):
    path = frame_path(bpy.path.abspath(mesh["sluice_files"]), number)
    try:
        return READERS[path.rpartition(".")[2]](path)
    except (OSError, ValueError, KeyError, EOFError, struct.error) as error:
        print(f'Sluice: "{path}" cannot be read, so frame {number} is empty: {error}')
        return {"position": np.empty((0, 3))}, NO_TRIANGLES


@persistent
def show_sluice_frame(scene, _depsgraph=None):
    # Motion blur asks for times between frames. They keep the nearest frame, which its velocities then move.
    nearest = math.floor(scene.frame_current_final + 0.5)
    for mesh in {each.data for each in scene.objects if each.type == "MESH" and "sluice_files" in each.data}:
        number = min(max(nearest - mesh["sluice_offset"], mesh["sluice_first"]), mesh["sluice_last"])
        shown = frame_path(mesh["sluice_files"], number)
        if mesh.get("sluice_shown") != shown and not mesh.is_editmode:
            arrays, triangles = read_frame(mesh, number)
            mesh["sluice_shown"] = shown if len(arrays["position"]) else ""
            fill_mesh(mesh, arrays, triangles)


# Importing.


def new_material(name):
    material = bpy.data.materials.new(name)
    material.use_nodes = True
    return material


def point_spacing(mesh):
    """The spacing that the first points would have if they filled their box evenly."""
    for number in range(mesh["sluice_first"], mesh["sluice_last"] + 1):
        positions = read_frame(mesh, number)[0]["position"]
        sides = [side for side in np.ptp(positions, axis=0) if side > 0] if len(positions) else []
        if sides:
            return float(np.prod(sides, dtype=float) / len(positions)) ** (1 / len(sides))
    return 0.01


def draw_as_spheres(target, radius, material):
    """Bare vertices do not render, so a modifier makes them a point cloud."""
    group = bpy.data.node_groups.new(f"{target.name} points", "GeometryNodeTree")

    def add_socket(side, kind, name):
        if hasattr(group, "interface"):
            return group.interface.new_socket(name, in_out=side, socket_type=kind)
        return (group.inputs if side == "INPUT" else group.outputs).new(kind, name)

    add_socket("INPUT", "NodeSocketGeometry", "Geometry")
    add_socket("OUTPUT", "NodeSocketGeometry", "Geometry")
    add_socket("INPUT", "NodeSocketFloat", "Radius").default_value = radius
    kinds = ["NodeGroupInput", "GeometryNodeMeshToPoints", "GeometryNodeSetMaterial", "NodeGroupOutput"]
    chain = [group.nodes.new(kind) for kind in kinds]
    for index, (before, after) in enumerate(zip(chain, chain[1:])):
        after.location.x = 200 * (index + 1)
        group.links.new(before.outputs[0], after.inputs[0])
    group.links.new(chain[0].outputs[1], chain[1].inputs["Radius"])
    chain[2].inputs["Material"].default_value = material
    target.modifiers.new("Points", "NODES").node_group = group


def add_geometry(sequence, pattern, first, last):
    name = sequence["name"]
    mesh = bpy.data.meshes.new(name)
    mesh["sluice_files"], mesh["sluice_first"], mesh["sluice_last"], mesh["sluice_offset"] = pattern, first, last, 0
    mesh.materials.append(new_material(name))
    target = bpy.data.objects.new(name, mesh)
    if sequence["kind"] == "points":
        draw_as_spheres(target, point_spacing(mesh) / 2, mesh.materials[0])
    return [target]


def smoke_material(name, grid, metres_per_unit):
    material = new_material(name)
    nodes = material.node_tree.nodes
    nodes.clear()
    smoke, output = nodes.new("ShaderNodeVolumePrincipled"), nodes.new("ShaderNodeOutputMaterial")
    output.location.x = 320
    smoke.inputs["Density"].default_value = SMOKE_EXTINCTION * metres_per_unit
    smoke.inputs["Density Attribute"].default_value = grid
    material.node_tree.links.new(smoke.outputs[0], output.inputs["Volume"])
    return material


def surface_of(volume_object, grid):
    name = f"{volume_object.name} {grid} mesh"
    target = bpy.data.objects.new(name, bpy.data.meshes.new(name))
    target.data.materials.append(new_material(name))
    modifier = target.modifiers.new("Surface", "VOLUME_TO_MESH")
    modifier.object, modifier.grid_name, modifier.threshold, modifier.use_smooth_shade = volume_object, grid, 0, True
    return target


def add_volume(sequence, pattern, first, last):
    name = sequence["name"]
    classes, voxel = describe_grids(frame_path(pattern, first))
    volume = bpy.data.volumes.new(name)
    volume.filepath = frame_path(pattern, first)
    volume.is_sequence, volume.sequence_mode = True, "EXTEND"
    volume.frame_start, volume.frame_duration, volume.frame_offset = first, last - first + 1, first - 1
    target = bpy.data.objects.new(name, volume)
    if bpy.app.version < (5, 0):  # These put a voxel's corner where OpenVDB puts its centre.
        target.location = (-voxel / 2, voxel / 2 if sequence["up"] == "y" else -voxel / 2, -voxel / 2)
    fogs = [grid for grid, kind in classes.items() if kind == "fog volume"]
    if fogs:
        volume.materials.append(smoke_material(name, "density" if "density" in fogs else fogs[0], sequence["scale"]))
        volume.velocity_unit = "SECOND"
    else:
        target.hide_render, target.display_type = True, "BOUNDS"
    return [target] + [surface_of(target, grid) for grid, kind in classes.items() if kind == "level set"]


def read_manifest(folder):
    path = os.path.join(folder, "sluice.json")
    try:
        with open(path, "rb") as file:
            run = json.loads(file.read())
    except OSError:
        raise RunError(f'"{folder}" has no sluice.json. Choose the folder that "sluice run --out" wrote.') from None
    except ValueError as error:
        raise RunError(f'"{path}" is damaged: {error}. Export the run again.') from None
    if not isinstance(run, dict) or run.get("format") != "sluice-run":
        raise RunError(f'"{path}" does not describe a run. Choose the folder that "sluice run --out" wrote.')
    if run["version"] > 1:
        raise RunError(f'"{path}" is from a later Sluice. Use the {SCRIPT_NAME} that came with it.')
    return run


def numbers_of(sequence, run):
    """The numbers of a sequence's first and last files. A resumed run may have added it, or dropped it."""
    start = sequence["startFrame"]
    return start + sequence.get("firstFrame", 0), start + sequence.get("lastFrame", run["frames"])


def choose_sequences(sequences):
    """One format of each thing that was exported."""
    chosen = {}
    for kind, formats in FORMATS.items():
        for each in formats:
            for sequence in sequences:
                if (sequence["kind"], sequence["format"]) == (kind, each):
                    chosen.setdefault((sequence["name"], kind), sequence)
    for sequence in sequences:
        if (sequence["name"], sequence["kind"]) not in chosen:
            print(f'Sluice: "{sequence["files"]}" is left out: this script reads {", ".join(READERS)} and vdb.')
    return list(chosen.values())


def keep_script_in_file():
    """Without the add-on, a saved file plays through a copy of this script, which Blender runs on opening it."""
    if __name__ in bpy.context.preferences.addons:
        return
    text = bpy.data.texts.get(SCRIPT_NAME) or bpy.data.texts.get(os.path.basename(__file__))
    if not text:
        text = bpy.data.texts.new(SCRIPT_NAME)
        with open(__file__, encoding="utf-8") as file:
            text.from_string(file.read())
    text.name, text.use_module = SCRIPT_NAME, True


def import_run(folder, set_timeline=True):
    """Adds a run's sequences to the scene, in a new collection, and gives the objects."""
    folder = os.path.abspath(os.path.dirname(folder) if os.path.isfile(folder) else folder)
    run = read_manifest(folder)
    sequences = choose_sequences(run["sequences"])
    if not sequences:
        raise RunError(f'"{folder}" holds nothing for Blender. Run again with --export glb, ply, obj or vdb.')
    for sequence in sequences:
        path = frame_path(os.path.join(folder, sequence["files"]), numbers_of(sequence, run)[0])
        if not os.path.isfile(path):
            raise RunError(f'"{path}" is missing. Copy the whole folder, or export the run again.')

    scene = bpy.context.scene
    collection = bpy.data.collections.new(os.path.basename(folder))
    scene.collection.children.link(collection)
    for sequence in sequences:
        add = add_volume if sequence["kind"] == "grid" else add_geometry
        for target in add(sequence, os.path.join(folder, sequence["files"]), *numbers_of(sequence, run)):
            collection.objects.link(target)
            if sequence["up"] == "y" or sequence["format"] in ("glb", "gltf"):
                target.rotation_euler.x = math.pi / 2

    if set_timeline:
        starts = [sequence["startFrame"] for sequence in sequences]
        scene.frame_start, scene.frame_end = min(starts), max(starts) + run["frames"]
        scene.render.fps = math.ceil(run["fps"])
        scene.render.fps_base = scene.render.fps / run["fps"]
    # A render changes the meshes from its own thread, which is safe only while the viewport waits.
    scene.render.use_lock_interface = True
    keep_script_in_file()
    start_playing()
    scene.frame_set(scene.frame_start if set_timeline else scene.frame_current)
    return list(collection.objects)


class ImportSluice(bpy.types.Operator, ImportHelper):
    """Load the meshes, particles and volumes of a Sluice run"""

    bl_idname = "import_scene.sluice"
    bl_label = "Import Sluice Run"
    bl_options = {"REGISTER", "UNDO"}

    filter_glob: bpy.props.StringProperty(default="sluice.json", options={"HIDDEN"})
    set_timeline: bpy.props.BoolProperty(
        name="Set Timeline", description="Give the scene the run's frame range and rate", default=True
    )

    def execute(self, _context):
        try:
            import_run(self.filepath, self.set_timeline)
        except RunError as error:
            self.report({"ERROR"}, str(error))
            return {"CANCELLED"}
        return {"FINISHED"}


def draw_sluice_menu(menu, _context):
    menu.layout.operator(ImportSluice.bl_idname, text="Sluice Run (sluice.json)")


# The add-on and a file's own copy may both run, so what is registered is found by its name.


def stop_playing():
    handlers = bpy.app.handlers.frame_change_pre
    handlers[:] = [each for each in handlers if getattr(each, "__name__", "") != show_sluice_frame.__name__]


def start_playing():
    stop_playing()
    bpy.app.handlers.frame_change_pre.append(show_sluice_frame)


def register():
    start_playing()
    if not hasattr(bpy.types, "IMPORT_SCENE_OT_sluice"):
        bpy.utils.register_class(ImportSluice)
        bpy.types.TOPBAR_MT_file_import.append(draw_sluice_menu)


def unregister():
    stop_playing()
    if ImportSluice.is_registered:
        bpy.types.TOPBAR_MT_file_import.remove(draw_sluice_menu)
        bpy.utils.unregister_class(ImportSluice)


def main():
    register()
    if not os.path.isfile(__file__):  # Run from the Text editor, or on opening a file.
        if __name__ == "__main__" and not bpy.app.background:
            bpy.ops.import_scene.sluice("INVOKE_DEFAULT")
        return
    for folder in sys.argv[sys.argv.index("--") + 1 :] if "--" in sys.argv else []:
        try:
            print(f'Sluice: loaded {", ".join(each.name for each in import_run(folder))} from "{folder}".')
        except RunError as error:
            if bpy.app.background:
                sys.exit(f"Sluice: {error}")
            raise


# A file's own copy is imported as a module, from no path. An add-on is registered by Blender.
if __name__ == "__main__" or not os.path.isfile(__file__):
    main()
