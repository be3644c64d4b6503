"""Prints what VTK and meshio find in m.vtu and m.msh."""
import json

import meshio
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader


def with_meshio(path, file_format):
    mesh = meshio.read(path, file_format)
    body = mesh.cells[-1]
    return {
        "points": mesh.points.tolist(),
        "cells": body.data.ravel().tolist(),
        "dimension": {"line": 1, "triangle": 2, "tetra": 3}[body.type],
        "fields": {name: values.tolist() for name, values in mesh.point_data.items()},
        "groups": list(mesh.field_data),
    }


def with_vtk(path):
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(path)
    reader.Update()
    grid = reader.GetOutput()
    field = grid.GetPointData().GetScalars()
    return {
        "points": vtk_to_numpy(grid.GetPoints().GetData()).tolist(),
        "cells": vtk_to_numpy(grid.GetCells().GetConnectivityArray()).tolist(),
        "dimension": grid.GetCell(0).GetCellDimension(),
        "fields": {field.GetName(): vtk_to_numpy(field).tolist()},
        "verdict": grid.GetFieldData().GetArray("verdict").GetValue(0),
    }


found = {"vtk": with_vtk("m.vtu"), "meshio": with_meshio("m.vtu", "vtu"), "gmsh": with_meshio("m.msh", "gmsh")}
print(json.dumps(found))
