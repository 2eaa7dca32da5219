# Liu and Wang, offshore layout by an adapted genetic algorithm, case 2.
name: Liu and Wang, 20 m/s from one direction

site:
  boundary: {polygons: [{x: [0, 4000, 4000, 0], y: [0, 0, 4000, 4000]}], setback: 0}
  grid: {x0: 0, y0: 0, dx: 200, dy: 200, nx: 21, ny: 21}
  spacing: 1D                 # less than the grid's step: the paper has no other rule

turbine:
  name: Liu and Wang's 5 MW turbine
  diameter: 126
  hub_height: 90
  power:                      # equation 8, capped at the rating, which it passes near 13 m/s
    polynomial: [-55.0267, 201.1211, -113.1189, 21.6654, -0.9114]
    cut_in: 3
    rated_speed: 14
    rated_kw: 5000
    cut_out: 25
  ct: 0.88

wind:
  cases:
    - {direction: 270, speed: 20, probability: 1}

wake: {model: jensen, roughness: 0.0002, rotor: overlap}

turbines: 16

search:
  aga: {variant: adapted}     # with --algorithm aga; or conventional

assumptions:                  # what the paper leaves open
  turbine.diameter: assumed
  turbine.hub_height: assumed
  turbine.ct: assumed
  turbine.power.cut_out: assumed
  wake.roughness: assumed
  search.aga: the population's size and shares are assumed
  wind.cases: assumed to blow along the grid
