# Mosetti, Poloni and Diviacco (1994), in the set-up that the later literature uses.
name: Mosetti et al. (1994), three speeds from 36 directions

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
    # Per cent in each direction. They sum to 100.33 and are normalised.
    - direction: [0, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100, 110, 120, 130, 140, 150, 160, 170,
                  180, 190, 200, 210, 220, 230, 240, 250, 260, 270, 280, 290, 300, 310, 320, 330, 340, 350]
      speed: 8
      probability: 0.4045
    - direction: [0, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100, 110, 120, 130, 140, 150, 160, 170,
                  180, 190, 200, 210, 220, 230, 240, 250, 260]
      speed: 12
      probability: 0.8427
    - {direction: [270, 350], speed: 12, probability: 1.0618}
    - {direction: [280, 340], speed: 12, probability: 1.264}
    - {direction: [290, 330], speed: 12, probability: 1.5}
    - {direction: [300, 320], speed: 12, probability: 1.4664}
    - {direction: 310, speed: 12, probability: 1.9551}
    - direction: [0, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100, 110, 120, 130, 140, 150, 160, 170,
                  180, 190, 200, 210, 220, 230, 240, 250, 260]
      speed: 17
      probability: 1.1461
    - {direction: [270, 350], speed: 17, probability: 1.3652}
    - {direction: [280, 340], speed: 17, probability: 1.6349}
    - {direction: [290, 330], speed: 17, probability: 1.9045}
    - {direction: [300, 320], speed: 17, probability: 3.0674}
    - {direction: 310, speed: 17, probability: 3.5898}

wake: {model: jensen, roughness: 0.3, rotor: centre, initial_radius: expanded}

turbines: {min: 1, max: 100}
objectives: [cost-per-energy]
cost: {model: mosetti}

search:
  # With --algorithm ga. It minimises power_weight / power + cost_weight × cost / power.
  ga: {population: 250, crossover: 0.9, mutation: 0.1, power_weight: 0, cost_weight: 1}

assumptions:
  site.grid: the set-up is that of the later literature
  wind.cases: as Feng and Shen digitised the paper's figure
