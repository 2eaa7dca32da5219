using WindIslands.Farm.Layouts;

namespace WindIslands.Farm.Cables;

/// <summary>A network with the type, load, length and price of every cable.</summary>
/// <param name="Runs">One for each turbine, in the layout's order.</param>
internal sealed record CableSchedule(CableNetwork Network, CableRun[] Runs)
{
    public CableTotal Total { get; } = new(Runs.Sum(run => run.Metres), Runs.Sum(run => run.Cost));
}

/// <param name="Type">Its index among the study's cable types.</param>
/// <param name="Load">The turbines that it carries, its own included.</param>
/// <param name="LoadMw">Their rated power.</param>
/// <param name="Path">From the turbine to its parent, with both ends.</param>
internal sealed record CableRun(int Type, int Load, double LoadMw, double Metres, double Cost, Point[] Path);

/// <summary>All the cable of a farm.</summary>
/// <param name="Cost">At the prices of the study's cable types; zero where it has none.</param>
internal readonly record struct CableTotal(double Metres, double Cost = 0);
