#!/usr/bin/env python3
"""Writes epsg-systems.txt.gz from PROJ's copy of the EPSG dataset. Needs Debian's python3-gdal and proj-data.

A line holds a key, the names that lead to it (in small letters and digits, between bars) and a definition.
  A system, under its code: PROJ's terms, from Greenwich and with the datum's key; or why it cannot be used.
  A datum, under d and its code: 'modern', or its name; semi-major axis and inverse flattening; and its shifts, best first.
  A shift: EPSG code, accuracy, west, south, east, north, and Helmert's seven numbers in the position-vector convention.
"""
import gzip
import math
import pathlib
import re
import sqlite3

from osgeo import gdal, osr

osr.UseExceptions()
gdal.PushErrorHandler('CPLQuietErrorHandler')
gdal.SetConfigOption('OSR_ADD_TOWGS84_ON_EXPORT_TO_PROJ4', 'NO')
gdal.SetConfigOption('OSR_USE_NON_DEPRECATED', 'NO')
DATABASE = sqlite3.connect('file:/usr/share/proj/proj.db?mode=ro', uri=True)
DATABASE.row_factory = sqlite3.Row
METHODS = 'tmerc utm lcc aea laea stere sterea merc webmerc cass poly omerc somerc krovak'.split()
NOT_OF_THE_MAP = 'datum ellps a b rf R pm units to_meter no_defs type towgs84 nadgrids wktext vunits geoidgrids'.split()
PROJ_DATUMS = {6314: 'potsdam', 6272: 'nzgd49', 6299: 'ire65', 6312: 'hermannskogel'}
GREENWICH = 8901
MODERN_SHIFT = 3  # metres
WORST_SHIFT = 5  # metres
WORLD_WIDE = 90  # degrees of longitude


def select(table, where='1', *values):
    return DATABASE.execute(f"select * from {table} where auth_name = 'EPSG' and {where}", values).fetchall()


UNITS = {int(row['code']): row['conv_factor'] for row in select('unit_of_measure')}
DATUM_OF = {int(row['code']): int(row['datum_code']) for row in select('geodetic_crs')}
DATUMS = {int(row['code']): row for row in select('geodetic_datum')}
HELMERTS = [row for row in select('helmert_transformation', 'not deprecated') if row['target_crs_auth_name'] == 'EPSG']
SUPERSEDED = {code for code, in DATABASE.execute(
    "select superseded_code from supersession where superseded_table_name = 'helmert_transformation' "
    "and replacement_table_name = superseded_table_name and same_source_target_crs")}
# A datum that counts from Paris or Ferro is another one that counts from Greenwich.
FROM_GREENWICH = {DATUM_OF[int(row['source_crs_code'])]: DATUM_OF[int(row['target_crs_code'])]
                  for row in select('other_transformation', 'method_code = 9601 and not deprecated')
                  if [int(DATUMS[DATUM_OF[int(row[end])]]['prime_meridian_code']) == GREENWICH
                      for end in ('source_crs_code', 'target_crs_code')] == [False, True]}


def system(code):
    crs = osr.SpatialReference()
    crs.ImportFromEPSG(code)
    crs.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    if crs.IsCompound():
        crs.StripVertical()
    return crs


def ellipsoid(datum):
    row, = select('ellipsoid', 'code = ?', DATUMS[datum]['ellipsoid_code'])
    major, minor = row['semi_major_axis'], row['semi_minor_axis']
    return major * UNITS[int(row['uom_code'])], row['inv_flattening'] or (major / (major - minor) if major != minor else 0)


def translation(row):
    return [row[key] * UNITS[int(row['translation_uom_code'])] for key in ('tx', 'ty', 'tz')]


def is_modern(datum):
    """On GRS 80 or WGS 84, from Greenwich, and with no published shift to WGS 84 of more than a few metres."""
    major, flattening = ellipsoid(datum)
    metres = [math.hypot(*translation(row)) for row in HELMERTS
              if DATUM_OF[int(row['source_crs_code'])] == datum and int(row['target_crs_code']) == 4326]
    return (major == 6378137 and abs(flattening - 298.2572) <= 0.001 and min(metres, default=0) <= MODERN_SHIFT
            and int(DATUMS[datum]['prime_meridian_code']) == GREENWICH)


MODERN = set(filter(is_modern, DATUMS))


def helmert(row):
    """Metres, arc-seconds and parts per million (EPSG Guidance Note 7-2, sections 4.2.3 and 4.2.4)."""
    sense = -1 if re.search('Coordinate Frame|CF', row['method_name']) else 1
    r = [sense * row[key] * UNITS[int(row['rotation_uom_code'])] if row[key] else 0 for key in ('rx', 'ry', 'rz')]
    s = row['scale_difference'] * UNITS[int(row['scale_difference_uom_code'])] if row['scale_difference'] else 0
    p = [row[key] or 0 for key in ('px', 'py', 'pz')]
    turned = [p[i] + r[i - 2] * p[i - 1] - r[i - 1] * p[i - 2] for i in range(3)]
    t = [t + pivot - (1 + s) * moved for t, pivot, moved in zip(translation(row), p, turned)]
    return t + [math.degrees(angle) * 3600 for angle in r] + [s * 1e6]


def shifts(datum):
    """To any modern datum, since those are taken as one. Like PROJ, it prefers accuracy and then a small area."""
    found = []
    for row in HELMERTS:
        ends = DATUM_OF[int(row['source_crs_code'])], DATUM_OF[int(row['target_crs_code'])]
        sense = 1 if ends[0] == datum else -1
        if ends[::sense][0] != datum or ends[::sense][1] not in MODERN or row['accuracy'] is None or row['epoch']:
            continue
        if row['accuracy'] > WORST_SHIFT or row['code'] in SUPERSEDED:
            continue
        for box in DATABASE.execute(
                "select west_lon, south_lat, east_lon, north_lat from usage join extent e on e.code = extent_code and "
                "e.auth_name = extent_auth_name where object_table_name = 'helmert_transformation' and "
                "object_auth_name = 'EPSG' and object_code = ?", [row['code']]):
            size = (box[2] - box[0]) % 360 * (box[3] - box[1]) or math.inf
            numbers = [int(row['code']), row['accuracy'], *box, *(round(sense * n, 6) + 0 for n in helmert(row))]
            found.append((row['accuracy'], size, -numbers[0], numbers))
    return [shift[-1] for shift in sorted(found)]


def stand_in(crs):
    """For a rare projection: a stereographic one with its place and turn at the middle of its area."""
    area = crs.GetAreaOfUse()
    width = (area.east_lon_degree - area.west_lon_degree) % 360
    if not 0 < width < WORLD_WIDE:
        return 'is a map of the world, which stretches distances'
    lon = round(area.west_lon_degree + width / 2, 2)
    lat = round((area.south_lat_degree + area.north_lat_degree) / 2, 2)
    project = osr.CoordinateTransformation(system(4326), crs).TransformPoint
    (x, y, _), east, north = project(lon, lat), project(lon + 0.01, lat), project(lon, lat + 0.01)
    if (east[0] - x) * (north[1] - y) < (east[1] - y) * (north[0] - x):
        return 'has other axes than east and north'
    turn, unit = math.degrees(math.atan2(north[0] - x, north[1] - y)), crs.GetLinearUnits()
    return f'+proj=sterea +lon_0={lon} +lat_0={lat} +x_0={x * unit:.0f} +y_0={y * unit:.0f} +turn={turn:.1f} +rough +to_meter={unit}'


def definition(crs):
    if crs.IsVertical():
        return f'+to_meter={crs.GetTargetLinearUnits("VERT_CS")}'
    if crs.IsGeocentric():
        return 'has other axes than east and north'
    code = int(crs.GetAuthorityCode('DATUM'))
    datum = 'WGS84' if code in MODERN else f'd{FROM_GREENWICH.get(code, code)}'
    meridian, = select('prime_meridian', 'code = ?', DATUMS[code]['prime_meridian_code'])
    if crs.IsGeographic():
        is_plain = crs.GetAngularUnits() > 0.017 and meridian['longitude'] == 0
        return f'+proj=longlat +datum={datum}' if is_plain else 'is not in degrees from Greenwich'
    terms = dict((term[1:].split('=') + [''])[:2] for term in crs.ExportToProj4().split())
    method = 'webmerc' if 'nadgrids' in terms and terms['proj'] == 'merc' else terms['proj']
    is_spherical = method != 'webmerc' and ('R' in terms or 'R_A' in terms or ellipsoid(code)[1] == 0)
    is_polar = abs(float(terms.get('lat_0', 0))) == 90 and method in ('stere', 'laea')
    axes = {crs.GetAxisOrientation(None, axis) for axis in (0, 1)}
    is_upright = is_polar or axes == {osr.OAO_East, osr.OAO_North} or terms.get('axis') == 'wsu'
    if method not in METHODS or method == 'stere' and not is_polar or not is_upright or is_spherical:
        return stand_in(crs)
    if meridian['longitude']:
        key = 'lonc' if 'lonc' in terms else 'lon_0'
        terms[key] = float(terms[key]) + float(crs.GetAttrValue('PRIMEM', 1))
    terms = {key: value for key, value in terms.items() if key not in NOT_OF_THE_MAP} | {'proj': method, 'datum': datum}
    if crs.GetLinearUnits() != 1:
        terms['to_meter'] = crs.GetLinearUnits()
    return ' '.join(f'+{key}={tidy(value)}'.rstrip('=') for key, value in terms.items())


def tidy(value):
    return f'{round(float(value), 13):.13g}' if re.fullmatch('[-0-9.e]+', str(value)) else value


def names(table, row, sources=('ESRI',)):
    aliases = select('alias_name', 'table_name = ? and code = ?', table, row['code'])
    return [row['name']] + [alias['alt_name'] for alias in aliases if alias['source'] in sources]


def plain(name):
    return re.sub('[^a-z0-9]', '', name.lower())


OWNERS = {plain(row['name']): code for code, row in sorted(DATUMS.items(), key=lambda item: -item[1]['deprecated'])}


def entries():
    for table in 'projected_crs', 'geodetic_crs', 'compound_crs', 'vertical_crs':
        for row in select(table, "1 order by deprecated, cast(code as integer)"):
            try:
                text = definition(system(int(row['code'])))
            except (RuntimeError, KeyError, TypeError, AttributeError, ValueError):
                continue  # PROJ cannot work with it either.
            is_named = table == 'projected_crs' or table == 'geodetic_crs' and row['type'] == 'geographic 2D'
            yield row['code'], names(table, row) if is_named else [], text
    for code, row in sorted(DATUMS.items(), key=lambda item: (item[1]['deprecated'], item[0])):
        known = [f'd{code}', PROJ_DATUMS.get(code, '')] + names('geodetic_datum', row, ('ESRI', 'EPSG'))
        known += [name for crs in select('geodetic_crs', 'datum_code = ?', code) for name in names('geodetic_crs', crs)]
        # A PROJ string names a datum only by its shift.
        known += ['shift' + 'x'.join(f'{math.floor(metres + 0.5)}'.replace('-', 'm') for metres in translation(shift))
                  for shift in HELMERTS if DATUM_OF[int(shift['source_crs_code'])] == code
                  and int(shift['target_crs_code']) == 4326 and math.hypot(*translation(shift)) > 2 * MODERN_SHIFT]
        numbers = [] if code in MODERN else [ellipsoid(code), *shifts(code)]
        text = ';'.join([row['name']] + [' '.join(map(tidy, each)) for each in numbers]) if numbers else 'modern'
        yield f'd{code}', [f'datum {name}' for name in known if name and OWNERS.get(plain(name), code) == code], text


version, = DATABASE.execute("select value from metadata where key = 'EPSG.VERSION'").fetchone()
lines = [f'# Made by epsg-systems.py from the EPSG dataset {version} (© IOGP).']
for key, known, text in entries():
    lines.append(f'{key}\t|{"|".join(dict.fromkeys(map(plain, known)))}|\t{text}')
pathlib.Path(__file__).with_suffix('.txt.gz').write_bytes(gzip.compress('\n'.join(lines + ['']).encode(), mtime=0))
