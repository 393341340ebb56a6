"""Prints what netCDF4 reads of a variable: real-values.py FILE VARIABLE [ROW [COLUMN]], by level and time."""
import json
import sys

import netCDF4
import numpy as np

path, name, *cell = sys.argv[1:]
with netCDF4.Dataset(path) as file:
    variable = file[name]
    time, level, *place = (variable.group()[dimension] for dimension in variable.dimensions)
    values = np.ma.filled(variable[(slice(None), slice(None), *map(int, cell))].astype("f8"), np.nan)
    dates = netCDF4.num2date(time[:], time.units, getattr(time, "calendar", "standard"))
    print(json.dumps({
        "at": [float(axis[int(index)]) for axis, index in zip(place, cell)],
        "dates": [date.strftime("%Y-%m-%dT%H:%M:%SZ") for date in dates],
        "levels": [float(own) / (100 if level.units == "Pa" else 1) for own in level[:]],
        "values": np.where(np.isnan(values), None, values).T.tolist(),
    }))
