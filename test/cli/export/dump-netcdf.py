"""Prints a NetCDF file as JSON, as the netCDF4 package reads it. Times are decoded."""
import json
import sys

import netCDF4
import numpy


def attributes_of(owner):
    return {name: numpy.asarray(owner.getncattr(name)).tolist() for name in owner.ncattrs()}


def values_of(file, variable):
    values = numpy.ma.ravel(variable[...])
    clock = file["time"] if variable.name == "time_bounds" else variable
    if " since " not in getattr(clock, "units", ""):
        return values.tolist()
    return [time.isoformat() for time in netCDF4.num2date(values, clock.units, clock.calendar)]


with netCDF4.Dataset(sys.argv[1]) as file:
    variables = {
        name: {"dimensions": own.dimensions, "values": values_of(file, own), **attributes_of(own)}
        for name, own in file.variables.items()
    }
    lengths = {name: len(own) for name, own in file.dimensions.items()}
    json.dump({"lengths": lengths, "variables": variables, **attributes_of(file)}, sys.stdout)
