# An onshore project on two hills, beside an older farm of smaller turbines. All of its data is invented.
name: Hare Hills

# With a class of IEC 61400-1, effective turbulence is a limit, for the old farm too. The classes are invented.
turbine_types:
  Generic 5 MW:
    file: turbine-5mw.csv
    diameter: 150
    hub_height: 115
    blade_width: 2.75
    class: IIA
    sound: 105
    modes:   # quieter ways to run it at night
      - {name: NR1, file: turbine-5mw-nr1.csv, sound: 103}
      - {name: NR2, file: turbine-5mw-nr2.csv, sound: 101}
      - {name: NR3, file: turbine-5mw-nr3.csv, sound: 99}
  Generic 2 MW: {file: turbine-2mw.csv, diameter: 90, hub_height: 80, blade_width: 2, sound: 103, class: IIA}

site:
  crs: EPSG:25832
  boundary: land.csv
  spacing: {along: 4D, across: 3D}   # longer along the prevailing wind
  neighbours: {file: old-farm.csv, type: Generic 2 MW}
  terrain: ground.asc
  max_slope: 8.5   # degrees

# A flow model's roses at 100 m. The shear takes them to both hubs.
wind: {file: hills-100m.wrg, shear: 0.2, turbulence: 0.12}
wake: {model: park2, k: 0.09}

# The landowner has agreed to a higher limit, which the table gives.
noise: {receptors: dwellings.csv, limit: 40, night: {limit: 37}}

# The most shadow flicker at a dwelling: hours a year, and minutes a day.
flicker: {receptors: dwellings.csv, hours: 30, minutes: 30}

# The developer's first draft: 12 turbines in three rows.
layout: layout.csv
