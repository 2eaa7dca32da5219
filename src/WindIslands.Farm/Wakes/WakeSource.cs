namespace WindIslands.Farm.Wakes;

/// <summary>The state of a turbine that sheds a wake.</summary>
/// <param name="Thrust">Its thrust coefficient, at the speed that reaches it.</param>
/// <param name="Turbulence">The turbulence intensity that reaches it; zero where that is not known.</param>
internal readonly record struct WakeSource(double Thrust, double Turbulence = 0);
