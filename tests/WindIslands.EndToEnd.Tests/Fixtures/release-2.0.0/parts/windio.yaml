# Left out, since windIO cannot express it: the cables' bends, the rules for routing them, and that their capacity is in turbines.
# Left out, since windIO cannot express it: the limits on noise.
name: "Meadow"
site:
  name: "Meadow"
  boundaries:
    polygons:
      - x: [241.54321038081636, 1639.302290690618, 1458.2494833443616, 61.021910037398534]
        y: [952.6325017170889, 1045.816440404409, 50.025999999999996, 50.025999999999996]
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
        x: [287.3, 436.211, 1639.231, 1338.951, 1038.786, 887.148, 1187.849, 587.226, 736.346]
        y: [50.026, 965.61, 1045.812, 1014.138, 998.309, 66.843, 71.703, 58.56, 980.598]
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
  electrical_substations:
    - electrical_substation:
        coordinates:
          x: [875.686]
          y: [804.341]
  electrical_collection_array:
    edges:
      - [0, 7, 0]
      - [1, 8, 0]
      - [2, 3, 0]
      - [3, 4, 0]
      - [4, -1, 1]
      - [5, -1, 0]
      - [6, 5, 0]
      - [7, -1, 0]
      - [8, -1, 0]
    cables:
      cable_type: [0, 1]
      cross_section: [0, 0]
      capacity: [2, 4]
      cost: [200, 300]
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
