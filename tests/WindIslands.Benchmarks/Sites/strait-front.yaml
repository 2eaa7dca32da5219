name: Energy against cable for 36 turbines in a circle
base: iea37-36
objectives: [energy, cable]
