# An offshore project with the files that a real one has. All of its data is invented.
name: North Bank

site:
  boundary: {file: lease.geojson, setback: 0.5D}   # the blades stay inside the lease
  exclusions:
    - reef.geojson
    - {file: cable.geojson, setback: 200}
  spacing: 4D

turbine: {file: turbine.csv, name: Generic 8 MW, diameter: 164, hub_height: 110}
wind: {file: rose.csv, height: 100, shear: 0.1}
wake: {model: gaussian}

# The developer's first draft: 30 turbines in rows. A run starts from it and reports the gain over it.
layout: layout.csv
