# Kusiak and Song (2010), wind scenario 1. The paper's "kW" are 15 times the mean power reported here,
# because its equation 18 multiplies by the 15° width of a direction bin.
name: Kusiak and Song (2010), wind scenario 1

site:
  boundary: {circle: {center: {x: 0, y: 0}, radius: 500}, setback: 0}
  spacing: 4D

# In this paper a wake scales the Weibull scale c of each direction, and the shape is 2 everywhere. So each direction
# is one flow case whose "speed" is its c, and weibull_mean turns the linear power curve into mean power against c,
# summed over bins of 0.5 m/s as in equation 18. That equation has no cut-out.
turbine:
  name: Kusiak and Song's 1.5 MW turbine
  diameter: 77
  hub_height: 80
  power:
    polynomial: [-500, 140.86]
    cut_in: 3.5
    rated_speed: 14
    rated_kw: 1500
    cut_out: 1000
    weibull_mean: {k: 2, bin: 0.5}
  ct: 0.8

# Table 1, in its order. Its angles run anticlockwise from east and point downwind, so each direction here
# is 270° less the middle of the paper's bin.
wind:
  cases:
    - {direction: 262.5, speed: 13, probability: 0}
    - {direction: 247.5, speed: 13, probability: 0.01}
    - {direction: 232.5, speed: 13, probability: 0.01}
    - {direction: 217.5, speed: 13, probability: 0.01}
    - {direction: 202.5, speed: 13, probability: 0.01}
    - {direction: 187.5, speed: 13, probability: 0.2}
    - {direction: 172.5, speed: 13, probability: 0.6}
    - {direction: 157.5, speed: 13, probability: 0.01}
    - {direction: 142.5, speed: 13, probability: 0.01}
    - {direction: 127.5, speed: 13, probability: 0.01}
    - {direction: 112.5, speed: 13, probability: 0.01}
    - {direction: 97.5, speed: 13, probability: 0.01}
    - {direction: 82.5, speed: 13, probability: 0.01}
    - {direction: 67.5, speed: 13, probability: 0.01}
    - {direction: 52.5, speed: 13, probability: 0.01}
    - {direction: 37.5, speed: 13, probability: 0.01}
    - {direction: 22.5, speed: 13, probability: 0.01}
    - {direction: 7.5, speed: 13, probability: 0.01}
    - {direction: 352.5, speed: 13, probability: 0.01}
    - {direction: 337.5, speed: 13, probability: 0.01}
    - {direction: 322.5, speed: 13, probability: 0.01}
    - {direction: 307.5, speed: 13, probability: 0.01}
    - {direction: 292.5, speed: 13, probability: 0.01}
    - {direction: 277.5, speed: 13, probability: 0}

wake: {model: jensen, k: 0.075, rotor: centre}

turbines: 6                   # the paper tries 2 to 6; 7 and 8 fit too

search:
  # The paper also has clustering: positions, and rescue: none.
  spea-es: {parents: 20, offspring: 120, tournament: 4, elite: 50}   # with --algorithm spea-es

assumptions:
  turbine.power: mean power against the Weibull scale (equation 18), so the wind's speeds are Weibull scales
