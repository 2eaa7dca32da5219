name: Energy against cost on Strait
base: strait.yaml
turbines: {min: 43, max: 58}
cost: {model: mosetti}
objectives: [energy, cost]
