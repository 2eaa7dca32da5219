name: Meadow
site:
  boundary: {polygons: [{x: [0, 1500, 1700, 200], y: [0, 0, 1100, 1000]}]}
  spacing: 3D
turbine: {diameter: 100, hub_height: 90, power: {rated_kw: 3000, cut_in: 3, rated_speed: 12, cut_out: 25}, ct: 0.8, sound: 104}
wind:
  cases:
    - {direction: [0, 60, 120, 180], speed: 7, probability: 0.1}
    - {direction: [240, 300], speed: 10, probability: 0.3}
wake: {model: gaussian}
turbines: 9
search: {islands: 2, migration: {interval: 5}}
