# Mosetti, Poloni and Diviacco (1994), in the set-up that the later literature uses.
name: Mosetti et al. (1994), one wind from the north

site:
  boundary: {polygons: [{x: [0, 2000, 2000, 0], y: [0, 0, 2000, 2000]}], setback: 0}
  grid: {x0: 100, y0: 100, dx: 200, dy: 200, nx: 10, ny: 10}   # the centres of 10 × 10 cells
  spacing: 200

turbine:
  name: Mosetti's turbine
  diameter: 40
  hub_height: 60
  power: {polynomial: [0, 0, 0, 0.3], cut_in: 0, cut_out: 30}   # 0.3 U³ kW, with no rating
  ct: 0.88

wind:
  cases:
    - {direction: 0, speed: 12, probability: 1}

wake: {model: jensen, roughness: 0.3, rotor: centre, initial_radius: expanded}

turbines: {min: 1, max: 100}
objectives: [cost-per-energy]
cost: {model: mosetti}

search:
  # With --algorithm ga. It minimises power_weight / power + cost_weight × cost / power.
  ga: {population: 250, crossover: 0.9, mutation: 0.1, power_weight: 0, cost_weight: 1}

assumptions:
  site.grid: the set-up is that of the later literature
