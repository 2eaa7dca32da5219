namespace WindIslands.Farm.Turbines;

/// <param name="Name">The user's name for the type.</param>
/// <param name="Diameter">Rotor diameter in metres.</param>
/// <param name="HubHeight">In metres.</param>
/// <param name="Power">Kilowatts against wind speed.</param>
/// <param name="Thrust">Thrust coefficient against wind speed.</param>
internal sealed record TurbineType(string Name, double Diameter, double HubHeight, Curve Power, Curve Thrust);
