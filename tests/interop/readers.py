"""readers.py LIBRARY FILE...: prints what that library finds in each file, as JSON."""

import json
import sys


def read_meshio(path):
    import meshio

    mesh = meshio.read(path)
    return {"points": mesh.points, "cells": mesh.cells_dict, "data": mesh.point_data}


def read_numpy(path):
    import numpy

    array = numpy.load(path, mmap_mode="r")
    if array.dtype.names:
        return {"shape": array.shape, "data": {name: array[name] for name in array.dtype.names}}
    return {"shape": array.shape, "values": array}


def read_scipy(path):
    import scipy.io

    matrix = scipy.io.mmread(path)
    return {"shape": matrix.shape, "values": matrix.toarray() if hasattr(matrix, "toarray") else matrix}


def read_vtk(path):
    from vtkmodules import vtkIOGeometry, vtkIOPLY, vtkIOXML

    reader = {
        "obj": vtkIOGeometry.vtkOBJReader,
        "ply": vtkIOPLY.vtkPLYReader,
        "vti": vtkIOXML.vtkXMLImageDataReader,
        "vtu": vtkIOXML.vtkXMLUnstructuredGridReader,
    }[path[-3:]]()
    reader.SetFileName(path)
    reader.Update()
    data = reader.GetOutput()
    point_data = data.GetPointData()
    points = range(data.GetNumberOfPoints())

    def values(array):
        return [array.GetTuple(n) if array.GetNumberOfComponents() > 1 else array.GetTuple1(n) for n in points]

    def corners(cell):
        return [cell.GetPointId(n) for n in range(cell.GetNumberOfPoints())]

    arrays = [point_data.GetArray(n) for n in range(point_data.GetNumberOfArrays())]
    time = data.GetFieldData().GetArray("TimeValue")
    return {
        "points": [data.GetPoint(n) for n in points],
        "bounds": data.GetBounds(),
        "cells": [corners(data.GetCell(n)) for n in range(data.GetNumberOfCells())],
        "data": {array.GetName(): values(array) for array in arrays},
        "normals": point_data.GetNormals() and values(point_data.GetNormals()),
        "time": time and time.GetValue(0),
    }


def read_openvdb(path):
    import pyopenvdb

    def describe(grid):
        active = [(voxel.min, voxel.value) for voxel in grid.citerOnValues()]
        low, high = grid.evalActiveVoxelBoundingBox()
        middle = tuple((a + b) // 2 for a, b in zip(low, high))
        return {
            "type": grid.valueTypeName,
            "metadata": grid.metadata,
            "background": grid.background,
            "box": [low, high],
            "middle": grid.getConstAccessor().getValue(middle),
            "voxels": [(grid.transform.indexToWorld(index), value) for index, value in active],
        }

    return {grid.name: describe(grid) for grid in pyopenvdb.readAll(path)[0]}


def read_usd(path):
    from pxr import Usd, UsdGeom, UsdValidation

    stage = Usd.Stage.Open(path)
    prim = stage.GetDefaultPrim()
    shape = UsdGeom.PointBased(prim)
    times = shape.GetPointsAttr().GetTimeSamples()
    attributes = [each for each in prim.GetAttributes() if each.HasAuthoredValue()]
    primvars = UsdGeom.PrimvarsAPI(prim).GetPrimvarsWithAuthoredValues()
    checks = UsdValidation.ValidationContext(keywords=["UsdCoreValidators", "UsdGeomValidators"])
    return {
        "type": prim.GetTypeName(),
        "up": UsdGeom.GetStageUpAxis(stage),
        "metersPerUnit": UsdGeom.GetStageMetersPerUnit(stage),
        "rate": stage.GetTimeCodesPerSecond(),
        "range": [stage.GetStartTimeCode(), stage.GetEndTimeCode()],
        "times": times,
        "frames": [{each.GetName(): each.Get(time) for each in attributes} for time in times],
        "primvars": {each.GetPrimvarName(): [each.GetInterpolation(), each.GetElementSize()] for each in primvars},
        "blurred": shape.ComputePointsAtTime(times[0] + 0.25, times[0]),
        "faults": [fault.GetMessage() for fault in checks.Validate(stage)],
    }


if __name__ == "__main__":
    library, *paths = sys.argv[1:]
    found = [globals()[f"read_{library}"](path) for path in paths]
    json.dump(found, sys.stdout, default=lambda each: each.tolist() if hasattr(each, "tolist") else list(each))
