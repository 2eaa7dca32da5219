name: "Meadow"
site:
  name: "Meadow"
  boundaries:
    polygons:
      - x: [172.3535676251331, 1372.353567625133, 1532.353567625133, 332.3535676251331]
        y: [104.85623003194883, 104.85623003194883, 984.8562300319488, 904.8562300319488]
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
        x: [188.268, 1419.184, 1210.255, 317.451, 514.354, 1315.855, 717.728, 1017.465, 824.922]
        y: [104.857, 362.432, 104.857, 830.338, 148.984, 970.422, 919.489, 938.203, 184.316]
      turbine_identifiers: ["T1", "T2", "T3", "T4", "T5", "T6", "T7", "T8", "T9"]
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
