# Şişbot, Turgut, Tunç and Çamdalı (2010): energy against cost on the island of Gökçeada.
name: Şişbot et al. (2010), Gökçeada (stand-in site)

# 10 × 10 cells, 8D along the wind and 2D across it. The map is turned so that the wind, which is
# north-north-easterly on the island, comes from the top. To forbid cells, cover them with site.exclusions.
site:
  boundary: {polygons: [{x: [0, 960, 960, 0], y: [0, 0, 3840, 3840]}], setback: 0}
  grid: {x0: 48, y0: 192, dx: 96, dy: 384, nx: 10, ny: 10}
  spacing: 2D

turbine:
  name: Enercon E-48
  diameter: 48
  hub_height: 50
  power: {polynomial: [0, 0, 0, 0.4878], cut_in: 0, cut_out: 30}   # 487.8 U³ W
  ct: 0.52

wind:
  cases:
    - {direction: 0, speed: 8.89, probability: 1}   # the powers of the paper's Table VI are those of 8.70 m/s

wake: {model: jensen, k: 0.054, rotor: centre}

turbines: {min: 1, max: 100}
objectives: [energy, cost]
cost: {model: kiranoudis, budget: 20000000}

search:
  migration: {direction: forward, fraction: 0.2, interval: 50}
  moga:                       # Table IV, with --algorithm moga; the paper has over_budget: penalise
    population: 250
    crossover_fraction: 0.8
    pareto_fraction: 0.35
    elite_count: 5
    max_generations: 2000
    stall_generations: 50
    stall_seconds: 100
    tolerance: 1.0e-8

assumptions:
  site.boundary: stand-in, the full grid; the paper forbids some cells, so its site is harder
  cost.model: its constant C_p is fitted to the paper's six costs
