name: "IEA Wind Task 37 case study 1, 16 turbines"
site:
  name: "IEA Wind Task 37 case study 1, 16 turbines"
  boundaries:
    circle: {center: {x: -7.892201549107109E-14, y: -1.4810524470888918E-13}, radius: 1040}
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
    - coordinates: {x: [-908.704, -1034.039, 913.3, 504.223, 1035.344, -362.657, 787.244, -771.995, 506.947, -247.854, 97.969, 252.39, -490.774, -111.581, 372.488, -511.035], y: [-505.821, 111.175, 497.474, 749.738, -91.232, 253.327, -504.929, 534.087, -908.076, -367.889, 1035.374, 379.998, 913.047, -1033.996, -234.523, -755.52]}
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
