name: "IEA Wind Task 37 case study 1, 16 turbines"
site:
  name: "IEA Wind Task 37 case study 1, 16 turbines"
  boundaries:
    circle: {center: {x: 0, y: 0}, radius: 1300}
  energy_resource:
    name: Flow cases at hub height
    wind_resource:
      wind_direction: [0, 22.5, 45, 67.5, 90, 112.5, 135, 157.5, 180, 202.5, 225, 247.5, 270, 292.5, 315, 337.5]
      wind_speed: [9.8]
      probability:
        dims: [wind_direction, wind_speed]
        data:
          - [0.025]
          - [0.024]
          - [0.029]
          - [0.036]
          - [0.063]
          - [0.065]
          - [0.1]
          - [0.122]
          - [0.063]
          - [0.038]
          - [0.039]
          - [0.083]
          - [0.213]
          - [0.046]
          - [0.032]
          - [0.022]
wind_farm:
  name: "IEA Wind Task 37 case study 1, 16 turbines"
  layouts:
    - coordinates: {x: [-801.455, -418.56, -83.774, 457.478, -461.034, 82.823, 1158.622, 416.149, -967.506, 801.167, 264.071, 617.282, -263.081, -615.55, -1158.429, 970.029], y: [531.597, -1230.774, -704.133, -1065.357, 1062.378, 703.984, -8.897, 1231.591, -868.291, -534.444, -177.522, 348.949, 176.243, -351.598, 4.189, 865.471]}
      turbine_identifiers: ["T1", "T2", "T3", "T4", "T5", "T6", "T7", "T8", "T9", "T10", "T11", "T12", "T13", "T14", "T15", "T16"]
  turbines:
    name: "IEA 3.35 MW"
    hub_height: 110
    rotor_diameter: 130
    performance:
      rated_power: 3350000
      cutin_wind_speed: 4
      rated_wind_speed: 9.8
      cutout_wind_speed: 25
      Ct_curve: {Ct_wind_speeds: [0, 1000], Ct_values: [0.8888888888888888, 0.8888888888888888]}
attributes:
  analysis:
    wind_deficit_model:
      name: Bastankhah2014
      wake_expansion_coefficient: {k_a: 0.0324555, k_b: 0}
      use_effective_ws: false
      ceps: 0.25
    axial_induction_model: 1D
    superposition_model: {ws_superposition: Squared}
    rotor_averaging: {background_averaging: center, wake_averaging: center}
