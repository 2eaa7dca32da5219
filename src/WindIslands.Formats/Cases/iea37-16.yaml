# IEA Wind Task 37, layout optimisation case study 1 (Baker et al. 2019).
name: IEA Wind Task 37 case study 1, 16 turbines

site:
  # Or a file: GeoJSON, shapefile, KML, CSV. On a real site, delete the setback to keep the blades inside.
  boundary: {circle: {center: {x: 0, y: 0}, radius: 1300}, setback: 0}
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

# The case study's baseline: one turbine at the centre, and evenly spaced rings of 5, 10.
# With no `turbines` key, a run places as many turbines as this layout has.
layout:
  x: [0, 650, 200.861, -525.861, -525.861, 200.861, 1300, 1051.7221, 401.7221, -401.7221,
      -1051.7221, -1300, -1051.7221, -401.7221, 401.7221, 1051.7221]
  y: [0, 0, 618.1867, 382.0604, -382.0604, -618.1867, 0, 764.1208, 1236.3735, 1236.3735,
      764.1208, 0, -764.1208, -1236.3735, -1236.3735, -764.1208]
