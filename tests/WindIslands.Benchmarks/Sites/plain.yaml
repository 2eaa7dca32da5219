# An invented site that the search was not tuned on: a crowded rectangle under a coarse table of 24 directions.
name: Plain
site:
  boundary: {polygons: [{x: [0, 5200, 5200, 0], y: [0, 0, 3100, 3100]}], setback: 0}
  spacing: 2.5D
turbine: {diameter: 140, hub_height: 120, power: {rated_kw: 4200, cut_in: 3, rated_speed: 10.5, cut_out: 24}, ct: 0.8}
wind:
  cases:
    - {direction: [0, 15, 30, 45, 60, 75, 90, 105, 120, 210, 225, 240, 255, 270], speed: 7, probability: 0.02}
    - {direction: [135, 150, 165, 180, 195], speed: 9.5, probability: 0.09}
    - {direction: [285, 300, 315, 330, 345], speed: 11.5, probability: 0.054}
wake: {model: gaussian}
turbines: 43
