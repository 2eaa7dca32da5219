# An offshore project with the files that a real one has. All of its data is invented, the depths and prices too.
name: North Bank

site:
  boundary: lease.geojson        # the blades stay inside it
  exclusions:
    - reef.geojson
    - {file: cable.geojson, setback: 200}
  spacing: 4D
  depth: depth.asc

# With a class of IEC 61400-1, effective turbulence is a limit. The class is invented.
turbine: {file: turbine.csv, name: Generic 8 MW, diameter: 164, hub_height: 110, class: IC}
turbine_types:
  Tall tower:                    # with invented costs of its own; to place it, add --set 'mix=[Tall tower]'
    {file: turbine.csv, diameter: 164, hub_height: 130, class: IC, cost: 15600000, yearly_per_kw: 77,
     foundation: {depth: [15, 45], value: [2900000, 7600000]}}
wind: {file: rose.csv, height: 100, shear: 0.1, turbulence: 0.07}
wake: {model: gaussian}

# The developer's first draft: 30 turbines in rows. A run starts from it and reports the gain over it.
layout: layout.csv

cables:
  substations: substation.csv
  obstacles: reef.geojson        # cables may cross the telecom cable, but not the reef
  separation: 100                # invented, like all below
  per_substation: 70000000
  landfall: {x: 441000, y: 6181000, per_metre: 1500}
  kilovolts: 66
  types:
    - {name: 240 mm2, turbines: 4, per_metre: 380, ohms_per_km: 0.1}
    - {name: 630 mm2, turbines: 8, per_metre: 620, ohms_per_km: 0.04}

# Invented, like the prices. Wakes, the cables' heat and the export limit are modelled, and these come on top.
losses: {blockage: 1.5%, availability: 4%, transmission: 2%, degradation: 1%}
export_limit: 230 MW
uncertainty:
  wind: {measurement: 2.5%, long_term: 2%}
  energy: {wakes: 2.5%, power_curve: 1.5%}
  yearly: 4.5%

# Invented prices. They are no guide to a real project's.
cost:
  model: project
  currency: EUR
  fixed: 50000000                # development
  per_kw: 1900
  foundation: {depth: [15, 25, 35, 45], value: [2600000, 3500000, 5000000, 7200000]}
  yearly_per_kw: 75
  discount_rate: 0.065
  years: 25
  price: 95

objectives: [lcoe]
