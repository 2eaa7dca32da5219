# IEA Wind Task 37, layout optimisation case study 1 (Baker et al. 2019).
name: IEA Wind Task 37 case study 1, 36 turbines

site:
  # Or a file: GeoJSON, shapefile, KML, CSV. On a real site, delete the setback to keep the blades inside.
  boundary: {circle: {center: {x: 0, y: 0}, radius: 2000}, setback: 0}
  spacing: 2D                 # rotor diameters, or metres

turbine:                      # or a file: WAsP .wtg, windIO, CSV, .xlsx
  name: IEA 3.35 MW
  diameter: 130
  hub_height: 110
  power: {rated_kw: 3350, cut_in: 4, rated_speed: 9.8, cut_out: 25}   # cubic from cut-in to rated
  ct: 0.888888889

wind:                         # or a file: WAsP .tab, a Weibull rose, a time series
  cases:                      # direction: where the wind comes from, clockwise from north
    - {direction: 0, speed: 9.8, probability: 0.025}
    - {direction: 22.5, speed: 9.8, probability: 0.024}
    - {direction: 45, speed: 9.8, probability: 0.029}
    - {direction: 67.5, speed: 9.8, probability: 0.036}
    - {direction: 90, speed: 9.8, probability: 0.063}
    - {direction: 112.5, speed: 9.8, probability: 0.065}
    - {direction: 135, speed: 9.8, probability: 0.1}
    - {direction: 157.5, speed: 9.8, probability: 0.122}
    - {direction: 180, speed: 9.8, probability: 0.063}
    - {direction: 202.5, speed: 9.8, probability: 0.038}
    - {direction: 225, speed: 9.8, probability: 0.039}
    - {direction: 247.5, speed: 9.8, probability: 0.083}
    - {direction: 270, speed: 9.8, probability: 0.213}
    - {direction: 292.5, speed: 9.8, probability: 0.046}
    - {direction: 315, speed: 9.8, probability: 0.032}
    - {direction: 337.5, speed: 9.8, probability: 0.022}

wake: {model: iea37}          # the case study's Gaussian wake; for a real site, jensen or gaussian

# The case study's baseline: one turbine at the centre, and evenly spaced rings of 5, 12, 18.
# With no `turbines` key, a run places as many turbines as this layout has.
layout:
  x: [0, 666.6667, 206.0113, -539.3447, -539.3447, 206.0113, 1333.3333, 1154.7005, 666.6667, 0,
      -666.6667, -1154.7005, -1333.3333, -1154.7005, -666.6667, 0, 666.6667, 1154.7005, 2000, 1879.3852,
      1532.0889, 1000, 347.2964, -347.2964, -1000, -1532.0889, -1879.3852, -2000, -1879.3852, -1532.0889,
      -1000, -347.2964, 347.2964, 1000, 1532.0889, 1879.3852]
  y: [0, 0, 634.0377, 391.8568, -391.8568, -634.0377, 0, 666.6667, 1154.7005, 1333.3333,
      1154.7005, 666.6667, 0, -666.6667, -1154.7005, -1333.3333, -1154.7005, -666.6667, 0, 684.0403,
      1285.5752, 1732.0508, 1969.6155, 1969.6155, 1732.0508, 1285.5752, 684.0403, 0, -684.0403, -1285.5752,
      -1732.0508, -1969.6155, -1969.6155, -1732.0508, -1285.5752, -684.0403]
