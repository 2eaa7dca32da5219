using WindIslands.Farm.Sites;
using WindIslands.Search.Islands;

namespace WindIslands.Search.Algorithms.Memetic;

internal enum Origin
{
    Scratch,
    Lattice,
    Crossover,
    Ruin,
    Copy,
}

/// <summary>A layout that is annealed over several generations before it is scored and competes for a place.</summary>
/// <param name="Layout">Where its turbines are now; at age zero, the places that it inherits.</param>
/// <param name="Origin">How it came about.</param>
/// <param name="Count">The number of turbines that it starts with.</param>
/// <param name="Term">The generations that its annealing lasts.</param>
/// <param name="Heat">Its first temperature, in units of the study's own scale.</param>
/// <param name="CableWeight">On a front, the MWh a year that it gives up to save a metre of cable.</param>
internal sealed record Offspring(Point[] Layout, Origin Origin, int Count, int Term, double Heat, double CableWeight)
{
    /// <summary>Marks a reserve member as not yet scored, which keeps it out of the elites.</summary>
    private static readonly Score Unscored = new(0, 0, 0, double.MaxValue);

    public int Age { get; init; }

    /// <summary>The annealer's step in metres.</summary>
    public double Step { get; init; }

    /// <summary>Only the turbines in this disc are annealed hot, so that what it inherits elsewhere is kept.</summary>
    public Focus Focus { get; init; } = Focus.Everywhere;

    /// <summary>The order of these genes is part of the checkpoint format.</summary>
    public Individual ToReserve() =>
        new(Layout, Unscored, [(int)Origin, Count, Term, Heat, CableWeight, Age, Step, Focus.Centre.X, Focus.Centre.Y, Focus.Radius]);

    public static Offspring FromReserve(Individual stored)
    {
        var genes = stored.Genes;
        return new(stored.Layout, (Origin)genes[0], (int)genes[1], (int)genes[2], genes[3], genes[4])
        {
            Age = (int)genes[5],
            Step = genes[6],
            Focus = new(new(genes[7], genes[8]), genes[9]),
        };
    }
}
