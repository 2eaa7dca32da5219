# Left out, since windIO cannot express it: the cost model.
name: "Meadow"
site:
  name: "Meadow"
  boundaries:
    polygons:
      - x: [0, 1500, 1700, 200]
        y: [0, 0, 1100, 1000]
  energy_resource:
    name: Flow cases at hub height
    wind_resource:
      wind_direction: [0, 60, 120, 180, 240, 300]
      wind_speed: [7, 10]
      probability:
        dims: [wind_direction, wind_speed]
        data:
          - [0.1, 0]
          - [0.1, 0]
          - [0.1, 0]
          - [0.1, 0]
          - [0, 0.3]
          - [0, 0.3]
wind_farm:
  name: "Meadow"
  layouts:
    - coordinates:
        x: [100, 700, 1000, 1300, 700, 1000]
        y: [100, 100, 100, 100, 1000, 1000]
      turbine_identifiers: ["T1", "T2", "T3", "T4", "T5", "T6"]
  turbines:
    name: "the study's turbine"
    hub_height: 90
    rotor_diameter: 100
    performance:
      rated_power: 3000000
      cutin_wind_speed: 3
      rated_wind_speed: 12
      cutout_wind_speed: 25
      Ct_curve:
        Ct_wind_speeds: [0, 1000]
        Ct_values: [0.8, 0.8]
attributes:
  analysis:
    wind_deficit_model:
      name: Bastankhah2014
      wake_expansion_coefficient:
        k_a: 0.0324555
        k_b: 0.0324555
      use_effective_ws: false
      ceps: 0.2
    axial_induction_model: 1D
    superposition_model:
      ws_superposition: Squared
    rotor_averaging:
      background_averaging: center
      wake_averaging: center
optimisation:
  constraints:
    minimum_spacing:
      radius: 300
