# Liu and Wang, offshore layout by an adapted genetic algorithm, case 4.
name: Liu and Wang, Weibull wind from 12 directions (stand-in rose)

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
  interpolation: none         # the paper uses the 12 centres alone
  sectors:                    # a stand-in, in per cent
    - {direction: 0, frequency: 4, A: 10.5, k: 2.1}
    - {direction: 30, frequency: 4, A: 10.5, k: 2.1}
    - {direction: 60, frequency: 5, A: 10.5, k: 2.1}
    - {direction: 90, frequency: 6, A: 10.5, k: 2.1}
    - {direction: 120, frequency: 7, A: 10.5, k: 2.1}
    - {direction: 150, frequency: 7, A: 10.5, k: 2.1}
    - {direction: 180, frequency: 8, A: 10.5, k: 2.1}
    - {direction: 210, frequency: 11, A: 10.5, k: 2.1}
    - {direction: 240, frequency: 14, A: 10.5, k: 2.1}
    - {direction: 270, frequency: 16, A: 10.5, k: 2.1}
    - {direction: 300, frequency: 12, A: 10.5, k: 2.1}
    - {direction: 330, frequency: 6, A: 10.5, k: 2.1}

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
  wind.sectors: stand-in for the paper's rose, with its Weibull shape of 2.1 and a prevailing westerly
