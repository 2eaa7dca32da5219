using WindIslands.Farm;
using WindIslands.Farm.Cables;
using WindIslands.Farm.Layouts;
using WindIslands.Search.Operators;
using WindIslands.Search.Storage;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>A layout that is annealed over several generations before it is scored and competes for a place.</summary>
/// <param name="Layout">Where its turbines are now; at age zero, those that it inherits.</param>
/// <param name="Count">The number of turbines that it starts with.</param>
/// <param name="Duration">The generations that its annealing lasts.</param>
/// <param name="InitialTemperature">In units of the study's <see cref="TemperatureScale"/>.</param>
internal sealed record Offspring(Layout Layout, int Count, int Duration, double InitialTemperature)
{
    /// <summary>One that still breaks a rule gets up to so many more cold stages, each stricter.</summary>
    public const int MostSettlings = 6;

    /// <summary>
    /// Penalties start at this share of their full weight, so that turbines can trade places across a limit, and reach
    /// it at the end.
    /// </summary>
    private const double FirstStrictness = 0.03;

    /// <summary>At age zero: whether it starts from the best lattice that it can find.</summary>
    public bool SeeksLattice { get; init; }

    /// <summary>On a front: for each of the problem's trade-offs, the MWh a year that it gives up for a unit.</summary>
    public double[] TradeOffWeights { get; init; } = [];

    /// <summary>
    /// On a front: whether it keeps its numbers of each type, although the search chooses among types.
    /// </summary>
    public bool KeepsTypes { get; init; }

    /// <summary>Only the turbines in here are annealed hot, so that what it inherits elsewhere is kept.</summary>
    public Disc Focus { get; init; } = Disc.Everywhere;

    /// <summary>The generations that it has been annealed for.</summary>
    public int Age { get; init; }

    /// <summary>How its turbines are connected in the sketch of its cables; null where there is none.</summary>
    public CableNetwork? Connections { get; init; }

    /// <summary>The annealer's step in metres.</summary>
    public double Step { get; init; }

    /// <summary>The factor on the penalties, when a share of an anneal is done.</summary>
    public static double StrictnessAt(double progress) => Portable.Pow(FirstStrictness, 1 - progress);

    /// <summary>The share of its anneal that is done when so much of this generation is.</summary>
    public double ProgressAt(double stage) => (Age + stage) / Duration;

    /// <summary>In the units of the initial one, when a share of the anneal is done.</summary>
    public double TemperatureAt(double progress) =>
        InitialTemperature * Portable.Pow(1 - progress, Temperatures.CoolingExponent);

    public void Write(StateWriter writer)
    {
        writer.WriteLayout(Layout);
        writer.Write(Count);
        writer.Write(Duration);
        writer.Write(InitialTemperature);
        writer.WriteDoubles(TradeOffWeights);
        writer.WritePoint(Focus.Centre);
        writer.Write(Focus.Radius);
        writer.Write(Age);
        writer.Write(Step);
        writer.Write(KeepsTypes);
        writer.WriteNetwork(Connections);
    }

    public static Offspring Read(StateReader reader) =>
        new(
            reader.ReadLayout(),
            Count: reader.ReadInt32(),
            Duration: reader.ReadInt32(),
            InitialTemperature: reader.ReadDouble()
        )
        {
            TradeOffWeights = reader.ReadDoubles(),
            Focus = new(reader.ReadPoint(), reader.ReadDouble()),
            Age = reader.ReadInt32(),
            Step = reader.ReadDouble(),
            KeepsTypes = reader.ReadBoolean(),
            Connections = reader.ReadNetwork(),
        };
}
