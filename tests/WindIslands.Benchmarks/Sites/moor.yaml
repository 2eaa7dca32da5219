# An invented onshore site that the search was not tuned on: concave, with houses and a road, and a two-lobed rose.
name: Moor
site:
  boundary: {polygons: [{x: [0, 2600, 4100, 3900, 2500, 2100, 900, 300], y: [0, -300, 900, 2800, 2600, 1300, 2400, 1700]}], setback: 0}
  exclusions:
    - {circle: {center: {x: 1300, y: 500}, radius: 450}}
    - {circle: {center: {x: 3500, y: 1900}, radius: 350}}
    - {polygons: [{x: [2400, 2520, 3020, 2900], y: [-400, -400, 2900, 2900]}]}
  spacing: 3D
turbine: {file: ../../../examples/north-bank/turbine.csv, diameter: 120, hub_height: 100, check: none}
wind:
  sectors:
    - {direction: 0, frequency: 5, A: 6.5, k: 2}
    - {direction: 45, frequency: 22, A: 8.5, k: 2.3}
    - {direction: 90, frequency: 8, A: 7, k: 2}
    - {direction: 135, frequency: 4, A: 6, k: 1.8}
    - {direction: 180, frequency: 10, A: 7.5, k: 2}
    - {direction: 225, frequency: 33, A: 9.5, k: 2.4}
    - {direction: 270, frequency: 12, A: 8, k: 2.1}
    - {direction: 315, frequency: 6, A: 7, k: 2}
wake: {model: jensen, k: 0.075}
turbines: 22
