"""Reads a VTK XML file with VTK itself, and prints what it finds as JSON.

    read_vtk.py FILE                    type, counts, bounds and each array's range
    read_vtk.py FILE --values           also every point and every value
    read_vtk.py FILE --probe X,Y,Z ...  also each array's value at those places; null outside the grid
    read_vtk.py FILE --resave OUT MODE  writes the grid again, as VTK does

For a .pvd file it prints a list with one entry per step. NaN is printed as null. Write --probe=-1,0,0 for a
negative x. Any complaint from VTK ends the script with status 1.
"""

import argparse
import json
import math
import sys
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from vtkmodules import vtkIOXML
from vtkmodules.vtkCommonCore import vtkOutputWindow, vtkPoints, vtkStringOutputWindow
from vtkmodules.vtkCommonDataModel import vtkPolyData
from vtkmodules.vtkFiltersCore import vtkCellCenters, vtkProbeFilter

KINDS = {".vtr": "RectilinearGrid", ".vts": "StructuredGrid", ".vtp": "PolyData", ".vtu": "UnstructuredGrid"}
MODES = ("ascii", "binary", "plain-binary", "appended", "raw", "plain-raw", "big-endian", "lz4")


def read(path: Path) -> Any:
    reader = getattr(vtkIOXML, f"vtkXML{KINDS[path.suffix]}Reader")()
    reader.SetFileName(str(path))
    reader.Update()
    return reader.GetOutput()


def numbers(values: Any) -> list[float | None]:
    return [value if math.isfinite(value) else None for value in values]


def arrays(attributes: Any, with_values: bool) -> dict[str, Any]:
    found = {}
    for array in map(attributes.GetArray, range(attributes.GetNumberOfArrays())):
        entry = {
            "type": array.GetDataTypeAsString(),
            "components": array.GetNumberOfComponents(),
            "range": numbers(array.GetRange(0)),
        }
        if with_values:
            entry["values"] = numbers(map(array.GetValue, range(array.GetNumberOfValues())))
        found[array.GetName()] = entry
    return found


def probe(data: Any, place: str) -> dict[str, Any] | None:
    """Point arrays are interpolated; cell arrays give the value of the cell that holds the place."""
    points = vtkPoints()
    points.SetDataTypeToDouble()
    points.InsertNextPoint([float(word) for word in place.split(",")])
    where = vtkPolyData()
    where.SetPoints(points)
    sampler = vtkProbeFilter()
    sampler.SetInputData(where)
    sampler.SetSourceData(data)
    sampler.Update()
    sampled = sampler.GetOutput().GetPointData()
    if sampled.GetArray("vtkValidPointMask").GetTuple1(0) == 0:
        return None
    sampled.RemoveArray("vtkValidPointMask")
    found = {name: entry["values"] for name, entry in arrays(sampled, True).items()}
    return {name: values[0] if len(values) == 1 else values for name, values in found.items()}


def describe(path: Path, with_values: bool, places: list[str]) -> dict[str, Any]:
    data = read(path)
    found = {
        "file": path.name,
        "type": data.GetClassName(),
        "points": data.GetNumberOfPoints(),
        "cells": data.GetNumberOfCells(),
        "bounds": data.GetBounds(),
        "point_arrays": arrays(data.GetPointData(), with_values),
        "cell_arrays": arrays(data.GetCellData(), with_values),
        "probes": [probe(data, place) for place in places],
    }
    if with_values:
        found["coordinates"] = [x for n in range(data.GetNumberOfPoints()) for x in data.GetPoint(n)]
        centres = vtkCellCenters()
        centres.SetInputData(data)
        centres.Update()
        found["centres"] = [x for n in range(data.GetNumberOfCells()) for x in centres.GetOutput().GetPoint(n)]
    return found


def resave(path: Path, out: str, mode: str) -> None:
    writer = getattr(vtkIOXML, f"vtkXML{KINDS[path.suffix]}Writer")()
    writer.SetInputData(read(path))
    writer.SetFileName(out)
    writer.SetEncodeAppendedData(not mode.endswith("raw"))
    if mode == "ascii":
        writer.SetDataModeToAscii()
    if mode.endswith("binary"):
        writer.SetDataModeToBinary()
    if mode.startswith("plain"):
        writer.SetCompressorTypeToNone()
    if mode == "lz4":
        writer.SetCompressorTypeToLZ4()
    if mode == "big-endian":
        writer.SetByteOrderToBigEndian()
    writer.Write()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("file", type=Path)
    parser.add_argument("--values", action="store_true")
    parser.add_argument("--probe", action="extend", nargs="+", default=[], metavar="X,Y,Z")
    parser.add_argument("--resave", nargs=2, metavar=("OUT", "MODE"), help="MODE is one of " + ", ".join(MODES))
    args = parser.parse_args()
    complaints = vtkStringOutputWindow()
    vtkOutputWindow.SetInstance(complaints)
    if args.resave:
        resave(args.file, *args.resave)
    found: Any
    if args.file.suffix == ".pvd":
        steps = ElementTree.parse(args.file).iter("DataSet")
        found = [describe(args.file.parent / step.attrib["file"], args.values, args.probe) for step in steps]
    else:
        found = describe(args.file, args.values, args.probe)
    if complaints.GetOutput():
        sys.exit(complaints.GetOutput())
    json.dump(found, sys.stdout)


if __name__ == "__main__":
    main()
