# An invented offshore site that the search was not tuned on: three parcels, a neighbour, and a trade wind.
name: Strait
site:
  boundary:
    setback: 0
    polygons:
      - {x: [0, 7000, 8200, 1500], y: [0, 1200, 4300, 3600]}
      - {x: [2500, 8800, 6000], y: [5200, 5900, 9500]}
      - {x: [10000, 11200, 12500, 11300], y: [0, 0, 8000, 8000]}
  neighbours: {x: [-1500, -1200, -900, -600], y: [3000, 4200, 5400, 6600]}
  spacing: 4D
turbine: {file: ../../../examples/north-bank/turbine.csv, diameter: 164, hub_height: 110}
wind:
  interpolation: linear
  sectors:
    - {direction: 0, frequency: 20, A: 10, k: 2.6}
    - {direction: 60, frequency: 48, A: 11.5, k: 3}
    - {direction: 120, frequency: 10, A: 8, k: 2.2}
    - {direction: 180, frequency: 6, A: 7, k: 2}
    - {direction: 240, frequency: 11, A: 8.5, k: 2}
    - {direction: 300, frequency: 5, A: 7, k: 2}
wake: {model: gaussian, k: 0.028}
turbines: 58
