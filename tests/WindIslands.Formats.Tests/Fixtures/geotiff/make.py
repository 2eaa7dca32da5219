#!/usr/bin/env python3
"""Writes one sloping sea bed in many forms, with GDAL. Its depth is 20 + (x - 500000) / 100 + (y - 6000000) / 50."""
import os

import numpy
from osgeo import gdal, osr
from pyproj import Transformer

gdal.UseExceptions()
os.chdir(os.path.dirname(os.path.abspath(__file__)))
COLUMNS, ROWS, GAP = 40, 36, -32768
TILES = ['TILED=YES', 'BLOCKXSIZE=16', 'BLOCKYSIZE=16']


def write(name, kind=gdal.GDT_Float32, options=(), crs='EPSG:32632', cell=100, scale=1, offset=0, metres=1, unit='',
          driver='GTiff', bands=1, point=False, mask=False, gap=numpy.s_[:16, 32:], code=None):
    system = osr.SpatialReference()
    system.SetFromUserInput(crs)
    west, north = Transformer.from_crs(32632, system.ExportToWkt(), always_xy=True).transform(499_000, 6_002_600)
    x, y = numpy.meshgrid(west + cell * (numpy.arange(COLUMNS) + 0.5), north - cell * (numpy.arange(ROWS) + 0.5))
    x, y = Transformer.from_crs(system.ExportToWkt(), 32632, always_xy=True).transform(x, y)
    values = ((20 + (x - 500_000) / 100 + (y - 6_000_000) / 50) / metres - offset) / scale
    values[gap] = code or GAP
    raster = gdal.GetDriverByName('MEM').Create('', COLUMNS, ROWS, bands, kind)
    raster.SetGeoTransform([west, cell, 0, north, 0, -cell])
    raster.SetSpatialRef(system)
    if point:
        raster.SetMetadataItem('AREA_OR_POINT', 'Point')
    band = raster.GetRasterBand(1)
    band.WriteArray(values)
    band.SetScale(scale), band.SetOffset(offset), band.SetUnitType(unit)
    if mask:
        raster.CreateMaskBand(gdal.GMF_PER_DATASET)
    elif not code:
        band.SetNoDataValue(0 if kind in (gdal.GDT_Byte, gdal.GDT_UInt16) else GAP)
    gdal.GetDriverByName(driver).CreateCopy(f'{name}.tif', raster, options=list(options))


gdal.SetConfigOption('GDAL_TIFF_INTERNAL_MASK', 'YES')
DEFLATE = ['COMPRESS=DEFLATE']
write('plain', gdal.GDT_Int16, scale=0.5)
write('byte-packbits', gdal.GDT_Byte, ['COMPRESS=PACKBITS'], scale=0.5, offset=-20)
write('strips-lzw', gdal.GDT_UInt16, ['COMPRESS=LZW', 'PREDICTOR=2', 'BLOCKYSIZE=7'], scale=0.01, offset=-100)
write('strips-float-predictor', options=DEFLATE + ['PREDICTOR=3'])
write('tiles-float-predictor', options=DEFLATE + TILES + ['PREDICTOR=3'])
write('tiles-sparse', options=DEFLATE + TILES + ['SPARSE_OK=YES', 'PREDICTOR=2'])
write('big-endian', gdal.GDT_Int32, DEFLATE + ['ENDIANNESS=BIG', 'PREDICTOR=2'], scale=0.001)
write('big-endian-float', options=DEFLATE + ['ENDIANNESS=BIG'])
write('big-endian-float-predictor', options=DEFLATE + ['ENDIANNESS=BIG', 'PREDICTOR=3'])
write('bigtiff-double', gdal.GDT_Float64, DEFLATE + TILES + ['BIGTIFF=YES', 'PREDICTOR=3'])
write('double-predictor', gdal.GDT_Float64, DEFLATE + ['PREDICTOR=2'])
write('cog', options=DEFLATE + ['BLOCKSIZE=128', 'OVERVIEW_COUNT=1'], driver='COG')
write('point', options=DEFLATE, point=True)
write('bands', options=['COMPRESS=LZW', 'PREDICTOR=3'], bands=3)
write('planes', options=DEFLATE + TILES + ['INTERLEAVE=BAND'], bands=2)
write('elevation-feet', options=DEFLATE, metres=-0.3048, unit='ft')
write('vertical-feet', options=DEFLATE, crs='EPSG:32632+6360', metres=-1200 / 3937)
write('degrees', options=DEFLATE, crs='EPSG:4326', cell=0.001)
write('gauss-krueger', options=DEFLATE, crs='EPSG:31467')
write('own-system', options=DEFLATE, crs='+proj=lcc +lat_1=53 +lat_2=55 +lon_0=8 +x_0=9000 +datum=WGS84 +units=us-ft', cell=300,
      unit='m')
write('zstd', options=['COMPRESS=ZSTD'])
write('mask', options=DEFLATE, mask=True)
write('plain-sparse', gdal.GDT_Int16, TILES + ['SPARSE_OK=YES'], scale=0.5, gap=numpy.s_[:16, :16])
write('scale-in-tags', gdal.GDT_Int16, DEFLATE, crs='EPSG:32632+7837', scale=0.5, offset=-20)
write('sidecar', gdal.GDT_Int16, DEFLATE + ['PROFILE=GeoTIFF'], scale=0.125, offset=-20)
write('undeclared-gaps', options=DEFLATE, code=-9999)
write('map-in-feet', options=DEFLATE, crs='+proj=tmerc +lon_0=9 +datum=WGS84 +units=ft', cell=300, metres=0.3048)
write('big-endian-bigtiff', options=DEFLATE + ['ENDIANNESS=BIG', 'BIGTIFF=YES'])
write('from-ferro', options=DEFLATE, crs='PROJCS["Own",GEOGCS["Own",DATUM["MGI",SPHEROID["Bessel",6377397.155,299.1528128],'
      'AUTHORITY["EPSG","6312"]],PRIMEM["Ferro",-17.6666667],UNIT["degree",0.0174532925199433]],'
      'PROJECTION["Transverse_Mercator"],PARAMETER["central_meridian",28],UNIT["metre",1]]')
gdal.SetConfigOption('GDAL_TIFF_INTERNAL_MASK', 'NO')
write('mask-beside', options=DEFLATE, mask=True)

# GDAL puts a system into the .aux.xml of a file that is open for reading alone.
write('system-beside', options=DEFLATE, crs='EPSG:4326', cell=0.001)
gdal.Open('system-beside.tif', gdal.GA_Update).SetProjection('')
gdal.Open('system-beside.tif').SetProjection(osr.SRS_WKT_WGS84_LAT_LONG)
