using WindIslands.Farm.Layouts;

namespace WindIslands.Farm.Cables;

/// <summary>A network with the type, load, length and price of every cable.</summary>
/// <param name="Runs">One for each turbine, in the layout's order.</param>
internal sealed record CableSchedule(CableNetwork Network, CableRun[] Runs)
{
    public required CableTotal Total { get; init; }

    /// <summary>What networks are compared by: their price, the tariff's value of their heat, and their grid connection.</summary>
    public required double LifeCost { get; init; }
}

/// <param name="Type">Its index among the study's cable types.</param>
/// <param name="Load">The turbines that it carries, its own included.</param>
/// <param name="LoadMw">Their rated power.</param>
/// <param name="Path">From the turbine to its parent, with both ends.</param>
internal sealed record CableRun(int Type, int Load, double LoadMw, double Metres, double Cost, Point[] Path);

/// <summary>All the cable of a farm.</summary>
/// <param name="Cost">At the prices of the study's cable types; zero where it has none.</param>
/// <param name="Heat">Its present value, in an estimate. A real network has none, since its heat is taken off the energy.</param>
/// <param name="Connection">Null where the substations' places are not known.</param>
internal readonly record struct CableTotal(
    double Metres,
    double Cost = 0,
    double Heat = 0,
    GridConnection? Connection = null
);
