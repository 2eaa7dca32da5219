using WindIslands.Farm.Sites;
using WindIslands.Search.Islands;
using WindIslands.Search.Operators;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>A layout that is annealed over several generations before it is scored and competes for a place.</summary>
/// <param name="Layout">Where its turbines are now; at age zero, the places that it inherits.</param>
/// <param name="Count">The number of turbines that it starts with.</param>
/// <param name="Term">The generations that its annealing lasts.</param>
/// <param name="Heat">Its first temperature, in units of the study's own roughness.</param>
internal sealed record Offspring(Point[] Layout, int Count, int Term, double Heat)
{
    /// <summary>Marks a reserve member as not yet scored, which keeps it out of the elites.</summary>
    private static readonly Score Unscored = new(0, 0, 0, double.MaxValue);

    /// <summary>At age zero: whether it starts from the best lattice that it can find.</summary>
    public bool SeeksLattice { get; init; }

    /// <summary>On a front, the MWh a year that it gives up to save a metre of cable.</summary>
    public double CableWeight { get; init; }

    /// <summary>Only the turbines in here are annealed hot, so that what it inherits elsewhere is kept.</summary>
    public Disc Focus { get; init; } = Disc.Everywhere;

    public int Age { get; init; }

    /// <summary>The annealer's step in metres.</summary>
    public double Step { get; init; }

    public static Offspring FromReserve(Individual stored) =>
        stored.Genes is [var count, var term, var heat, var cableWeight, var age, var step, var x, var y, var radius]
            ? new(stored.Layout, (int)count, (int)term, heat)
            {
                CableWeight = cableWeight,
                Age = (int)age,
                Step = step,
                Focus = new(new(x, y), radius),
            }
            : throw new InvalidDataException("An offspring in the island's state is damaged.");

    /// <summary>The order of these genes is part of the checkpoint format.</summary>
    public Individual ToReserve() =>
        new(
            Layout,
            Unscored,
            [Count, Term, Heat, CableWeight, Age, Step, Focus.Centre.X, Focus.Centre.Y, Focus.Radius]
        );
}
