# Khanali, Ahmadzadegan, Omid, Keyhani Nasab and Chau (2018): Kahrizak, in Tehran province.
# The paper's "kW/year" is mean power in kW.
name: Khanali et al. (2018), Kahrizak (stand-in rose)

site:                         # the grid is the whole site, so that its cells can be reshaped with --set
  grid: {x0: 139.8, y0: 139.8, dx: 279.6, dy: 279.6, nx: 10, ny: 10}
  spacing: 2D

turbine:
  name: AV 928
  diameter: 93.2
  hub_height: 80
  power: {polynomial: [-143.481, -17.154, 21.401], cut_in: 3, rated_speed: 11.6, rated_kw: 2500, cut_out: 25}
  ct: 0.88

wind:
  sectors:                    # a stand-in, in per cent; A is set so that a lone turbine averages the paper's 208.2 kW
    - {direction: 0, frequency: 4, A: 4.2184, k: 2}
    - {direction: 30, frequency: 3, A: 4.2184, k: 2}
    - {direction: 60, frequency: 3, A: 4.2184, k: 2}
    - {direction: 90, frequency: 4, A: 4.2184, k: 2}
    - {direction: 120, frequency: 5, A: 4.2184, k: 2}
    - {direction: 150, frequency: 6, A: 4.2184, k: 2}
    - {direction: 180, frequency: 5, A: 4.2184, k: 2}
    - {direction: 210, frequency: 5, A: 4.2184, k: 2}
    - {direction: 240, frequency: 8, A: 4.2184, k: 2}
    - {direction: 270, frequency: 25, A: 4.2184, k: 2}
    - {direction: 300, frequency: 22, A: 4.2184, k: 2}
    - {direction: 330, frequency: 10, A: 4.2184, k: 2}

# Jensen's own equations. For them as the paper prints them, use {model: khanali, max_distance: 1677.6}.
# max_distance is the paper's "effective distance": 6 times the mean side of a cell. It also tries 20 times, 5592 m.
wake: {model: jensen, roughness: 0.3, rotor: centre, initial_radius: expanded, max_distance: 1677.6}

turbines: {min: 1, max: 100}
objectives: [cost-per-energy]
cost: {model: mosetti}

search:
  ga: {population: 250, crossover: 0.9, mutation: 0.1}   # with --algorithm ga; the paper has rates: shares

assumptions:                  # what the paper leaves open
  turbine.ct: assumed
  site.grid.dx: assumed
  site.grid.dy: assumed
  wake.max_distance: assumed to bound a root sum of squares over every wake
  wind.sectors: stand-in for the paper's rose, mostly from west and north-west
