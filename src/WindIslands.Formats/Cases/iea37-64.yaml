# IEA Wind Task 37, layout optimisation case study 1 (Baker et al. 2019).
name: IEA Wind Task 37 case study 1, 64 turbines

site:
  # Or a file: GeoJSON, shapefile, KML, CSV. On a real site, delete the setback to keep the blades inside.
  boundary: {circle: {center: {x: 0, y: 0}, radius: 3000}, setback: 0}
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

# The case study's baseline: one turbine at the centre, and evenly spaced rings of 5, 12, 18, 28.
# With no `turbines` key, a run places as many turbines as this layout has.
layout:
  x: [0, 750, 231.7627, -606.7627, -606.7627, 231.7627, 1500, 1299.0381, 750, 0,
      -750, -1299.0381, -1500, -1299.0381, -750, 0, 750, 1299.0381, 2250, 2114.3084,
      1723.6, 1125, 390.7084, -390.7084, -1125, -1723.6, -2114.3084, -2250, -2114.3084, -1723.6,
      -1125, -390.7084, 390.7084, 1125, 1723.6, 2114.3084, 3000, 2924.7837, 2702.9066, 2345.4944,
      1870.4694, 1301.6512, 667.5628, 0, -667.5628, -1301.6512, -1870.4694, -2345.4944, -2702.9066, -2924.7837,
      -3000, -2924.7837, -2702.9066, -2345.4944, -1870.4694, -1301.6512, -667.5628, 0, 667.5628, 1301.6512,
      1870.4694, 2345.4944, 2702.9066, 2924.7837]
  y: [0, 0, 713.2924, 440.8389, -440.8389, -713.2924, 0, 750, 1299.0381, 1500,
      1299.0381, 750, 0, -750, -1299.0381, -1500, -1299.0381, -750, 0, 769.5453,
      1446.2721, 1948.5572, 2215.8174, 2215.8174, 1948.5572, 1446.2721, 769.5453, 0, -769.5453, -1446.2721,
      -1948.5572, -2215.8174, -2215.8174, -1948.5572, -1446.2721, -769.5453, 0, 667.5628, 1301.6512, 1870.4694,
      2345.4944, 2702.9066, 2924.7837, 3000, 2924.7837, 2702.9066, 2345.4944, 1870.4694, 1301.6512, 667.5628,
      0, -667.5628, -1301.6512, -1870.4694, -2345.4944, -2702.9066, -2924.7837, -3000, -2924.7837, -2702.9066,
      -2345.4944, -1870.4694, -1301.6512, -667.5628]
