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
    - coordinates: {x: [-694.418, -1067.225, 1276.301], y: [1098.99, -742.311, -246.375]}
      turbine_identifiers: ["T1", "T2", "T3"]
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
