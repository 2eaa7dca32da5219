#!/usr/bin/env python3
"""Prints epsg-systems.txt from PROJ's copy of the EPSG dataset. Needs Debian's python3-gdal and proj-data."""
import math
import sqlite3

from osgeo import gdal, osr

osr.UseExceptions()
gdal.PushErrorHandler('CPLQuietErrorHandler')
DATABASE = sqlite3.connect('file:/usr/share/proj/proj.db?mode=ro', uri=True)
METHODS = {'tmerc': 'tm', 'utm': 'tm', 'lcc': 'lcc', 'aea': 'albers', 'laea': 'laea', 'stere': 'stereo',
           'sterea': 'stereo', 'merc': 'mercator', 'webmerc': 'mercator', 'eqc': 'plate'}
MODERN_SHIFT = 3  # metres
WORLD_WIDE = 90  # degrees of longitude


def codes(table):
    return [int(code) for code, in DATABASE.execute(f"select code from {table} where auth_name = 'EPSG'")]


def system(code):
    crs = osr.SpatialReference()
    crs.ImportFromEPSG(code)
    crs.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    if crs.IsCompound():
        crs.StripVertical()
    return crs


def is_modern(crs):
    """On GRS 80 or WGS 84, from Greenwich, and with no published shift to WGS 84 of more than a few metres."""
    if crs.GetSemiMajor() != 6378137 or abs(crs.GetInvFlattening() - 298.2572) > 0.001:
        return False
    shifts = DATABASE.execute(
        "select h.tx, h.ty, h.tz, h.translation_uom_code from helmert_transformation h join geodetic_crs g "
        "on g.auth_name = h.source_crs_auth_name and g.code = h.source_crs_code "
        "where g.datum_code = ? and h.target_crs_code = '4326' and not h.deprecated",
        [crs.GetAuthorityCode('DATUM')]).fetchall()
    metres = [math.hypot(x, y, z) for x, y, z, unit in shifts if str(unit) == '9001']
    return min(metres, default=0) <= MODERN_SHIFT and float(crs.GetAttrValue('PRIMEM', 1)) == 0


def nearest_stereographic(crs):
    """What stands in for a rare projection: its place, scale and turn at the middle of its area."""
    area = crs.GetAreaOfUse()
    width = (area.east_lon_degree - area.west_lon_degree) % 360
    if not 0 < width < WORLD_WIDE:
        return ['world']
    lon = round(area.west_lon_degree + width / 2, 2)
    lat = round((area.south_lat_degree + area.north_lat_degree) / 2, 2)
    project = osr.CoordinateTransformation(system(4326), crs).TransformPoint
    (x, y, _), east, north = project(lon, lat), project(lon + 0.01, lat), project(lon, lat + 0.01)
    if (east[0] - x) * (north[1] - y) < (east[1] - y) * (north[0] - x):
        return ['mirrored']
    turn = math.degrees(math.atan2(north[0] - x, north[1] - y))
    return ['stereo', lon, round(x), lat, round(y), 1, 0, 0, round(turn, 1) + 0]


def describe(crs):
    if crs.IsGeocentric():
        return ['mirrored']
    if crs.IsGeographic():
        return ['degrees' if is_modern(crs) and crs.GetAngularUnits() > 0.017 else 'old-degrees']
    if crs.GetLinearUnits() != 1:
        return ['not-metres']
    terms = dict((term[1:].split('=') + [''])[:2] for term in crs.ExportToProj4().split())
    method = METHODS.get(terms['proj'])
    if method is None or terms.get('axis', 'wsu') != 'wsu':
        return nearest_stereographic(crs)
    if terms['proj'] == 'utm':
        terms |= {'lon_0': int(terms['zone']) * 6 - 183, 'x_0': 5e5, 'y_0': 1e7 * ('south' in terms), 'k': 0.9996}
    first = terms.get('lat_1', terms.get('lat_ts', 0))
    numbers = [terms.get('lon_0', 0), terms.get('x_0', 0), terms.get('lat_0', 0), terms.get('y_0', 0),
               terms.get('k', terms.get('k_0', 1)), first, terms.get('lat_2', first), 180 * ('axis' in terms)]
    if method == 'tm' and is_modern(crs):
        return ['tm-modern'] + [round(float(number), 10) for number in numbers]
    return [method] + [round(float(number), digits) for number, digits in zip(numbers, [2, 0, 2, 0, 4, 2, 2, 0])]


def rows():
    for code in sorted(codes('projected_crs') + codes('geodetic_crs') + codes('compound_crs')):
        try:
            yield code, describe(system(code))
        except (RuntimeError, KeyError, TypeError, AttributeError, ValueError):
            pass  # PROJ cannot work with it either.


def step(before, after):
    """How the meridian and the false easting go on from one code to the next, if nothing else changes."""
    if before[0] != after[0] or before[3:] != after[3:]:
        return None
    return [round(b - a, 10) for a, b in zip(before[1:3], after[1:3])]


runs = []
for code, row in rows():
    run = runs[-1] if runs and runs[-1]['last'] == code - 1 else None
    onward = run and step(run['end'], row)
    if onward is not None and run['step'] in (None, onward):
        run.update(last=code, end=row, step=onward)
    else:
        runs.append({'first': code, 'last': code, 'row': row, 'end': row, 'step': None})

version, = DATABASE.execute("select value from metadata where key = 'EPSG.VERSION'").fetchone()
print(f'# Made by epsg-systems.py from the EPSG dataset {version} (© IOGP). Only tm-modern has its numbers in full.')
print('# first code, last code, kind, meridian, false easting, latitude, false northing, scale, two parallels, turn,')
print('# and the steps of meridian and false easting from code to code. Zeros at the end are left out.')
for run in runs:
    numbers = [f'{number:.13g}' for number in run['row'][1:] + (run['step'] or [])]
    while numbers[-1:] == ['0']:
        numbers.pop()
    print(run['first'], run['last'], run['row'][0], *numbers)
