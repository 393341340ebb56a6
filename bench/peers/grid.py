"""grid.py write FILE FORMAT: a simulated 1° grid of 2 GB. grid.py read FILE LAT,LON...: its values there."""
import resource
import sys

import netCDF4
import numpy as np

LEVELS = [1000, 925, 850, 700, 600, 500, 400, 300, 250, 200, 150, 100, 70, 50, 30, 20, 10]
MONTHS = 456


def write(path, form):
    random = np.random.default_rng(1979)
    months = np.datetime64("1979-01") + np.arange(MONTHS)
    axes = {
        "time": ("days since 1970-01-01", months.astype("datetime64[D]").astype(float)),
        "level": ("hPa", LEVELS),
        "lat": ("degrees_north", np.arange(90, -91, -1)),
        "lon": ("degrees_east", np.arange(360)),
    }
    with netCDF4.Dataset(path, "w", format=form) as file:
        file.simulated = "true"
        file.set_fill_off()
        for name, (units, values) in axes.items():
            file.createDimension(name, None if name == "time" else len(values))
            file.createVariable(name, "f8", name).units = units
        shape = (len(LEVELS), 181, 360)
        storage = dict(zlib=True, complevel=1, chunksizes=(1, *shape)) if form == "NETCDF4" else {}
        air = file.createVariable("air", "f4", tuple(axes), **storage)
        air.units = "K"
        for name, (_, values) in axes.items():
            file[name][:] = values
        climate = 200 + np.array(LEVELS)[:, None, None] / 20 + 30 * np.cos(np.radians(axes["lat"][1]))[:, None]
        for month in range(MONTHS):
            air[month] = climate + np.round(random.random(shape, "f4") * 1024) / 256


def read(path, *places):
    """A whole month at a time, since a read for each station would inflate every chunk again."""
    lat, lon = np.array([place.split(",") for place in places], float).T
    y, x = 90 - lat, lon % 360
    row, column = y.astype(int), x.astype(int)
    rows, columns = [row, row, row + 1, row + 1], [column, (column + 1) % 360] * 2
    weights = np.array([a * b for a in (1 - y % 1, y % 1) for b in (1 - x % 1, x % 1)])
    with netCDF4.Dataset(path) as file:
        air = file["air"]
        values = np.array([(air[month][:, rows, columns] * weights).sum(1) - 273.15 for month in range(len(air))])
    for name, station in [("first", 0), ("last", -1)]:
        print(name, *values[:, :, station].T.ravel())
    print("bytes", resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024))


{"write": write, "read": read}[sys.argv[1]](*sys.argv[2:])
