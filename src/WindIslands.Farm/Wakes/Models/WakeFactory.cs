using WindIslands.Farm.Settings;
using WindIslands.Farm.Turbines;

namespace WindIslands.Farm.Wakes.Models;

/// <summary>Makes the wake of one turbine type, with the user's options.</summary>
internal delegate WakeModel WakeFactory(ModelConfig options, TurbineType type);
