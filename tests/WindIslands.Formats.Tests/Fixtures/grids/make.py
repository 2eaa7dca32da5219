#!/usr/bin/env python3
"""Writes grids.json: for each system its .prj as GDAL writes it, and PROJ's position for a place, with PROJ's grids."""
import json
import pathlib
import tempfile

from osgeo import ogr, osr
from pyproj import Transformer

# The accuracy in metres is the one that EPSG states for the best Helmert shift at the place.
PLACES = [(27700, -4.2, 55.7, 2), (31467, 9.2, 54.3, 1), (31468, 13.2, 52.9, 2), (31467, 9.1, 48.6, 1), (2154, 2.1, 48.2, 0),
          (27572, 2.1, 48.2, 2), (28992, 5.6, 52.6, 0.25), (2277, -100.4, 31.9, 0), (2269, -120.7, 45.6, 0),
          (2056, 7.05, 47.17, 0.1), (21781, 7.05, 47.17, 1.5), (5514, 13.2, 50.4, 1), (31370, 4.6, 50.5, 0.2),
          (29903, -8.7, 53.1, 1), (23031, 2.0, 54.0, 1), (23030, -2.5, 42.0, 1.5), (31256, 16.9, 47.9, 1.5),
          (23700, 17.8, 47.6, 0.4), (2100, 24.4, 38.1, 1), (3035, 20.0, 66.0, 0), (3375, 102.0, 4.5, 0),
          (3031, 166.7, -77.8, 0), (3413, -52.0, 70.0, 0), (3994, -176.5, -44.0, 0), (5070, -95.0, 43.0, 0),
          (5880, -37.0, -5.2, 0), (3068, 13.4, 52.6, 2), (2050, 23.5, -32.0, 0), (4230, 7.84, 55.5, 1), (4277, -4.2, 55.7, 2)]

rows = []
for code, lon, lat, accuracy in PLACES:
    crs = osr.SpatialReference()
    crs.ImportFromEPSG(code)
    with tempfile.TemporaryDirectory() as folder:
        ogr.GetDriverByName('ESRI Shapefile').CreateDataSource(f'{folder}/a.shp').CreateLayer('a', crs, ogr.wkbPoint)
        prj = pathlib.Path(folder, 'a.prj').read_text()
    x, y = Transformer.from_crs(4326, code, always_xy=True).transform(lon, lat)
    row = dict(code=code, lon=lon, lat=lat, x=round(x, 9), y=round(y, 9), accuracy=accuracy, prj=prj)
    if code in (27700, 2277, 3031, 4230):
        row['others'] = [crs.ExportToWkt([f'FORMAT={form}']).rsplit(mark, 1)[0] + ']'
                         for form, mark in [('WKT1', ',AUTHORITY'), ('WKT2', ',ID')]]
    rows.append(json.dumps(row))
pathlib.Path(__file__).with_name('grids.json').write_text('[\n' + ',\n'.join(rows) + '\n]\n')
