using WindIslands.Farm.Settings;
using WindIslands.Farm.Sites;
using WindIslands.Farm.Turbines;
using WindIslands.Farm.Wind;

namespace WindIslands.Search.Studies;

/// <summary>
/// Everything that the input files say, resolved and immutable. Checkpoints and result folders store it through
/// <see cref="StudyCodec"/>, so the property names of this record and of its parts are a file format.
/// </summary>
internal sealed record Study
{
    public required string Name { get; init; }

    public required Site Site { get; init; }

    public required Turbine Turbine { get; init; }

    public required WindTable Wind { get; init; }

    public required ModelConfig Wake { get; init; }

    /// <summary>Null where the study gives neither a count nor a layout.</summary>
    public TurbineCount? Turbines { get; init; }

    /// <summary>The user's own layout, as given.</summary>
    public NamedLayout? Layout { get; init; }

    /// <summary>Several give a Pareto front. The first picks the headline layout.</summary>
    public Objective[] Objectives { get; init; } = [Objective.Energy];

    public ModelConfig? Cost { get; init; }

    public double? Budget { get; init; }

    public SearchSettings Search { get; init; } = SearchSettings.Default;

    public CoordinateFrame Frame { get; init; } = new();

    /// <summary>Every model choice, default and inference in force, by study key.</summary>
    public Assumption[] Assumptions { get; init; } = [];
}

internal sealed record TurbineCount(int Min, int Max);

internal sealed record NamedLayout(Point[] Positions, string[]? Names = null);

internal sealed record Assumption(string Key, string Value);

internal enum Objective
{
    Energy,
    CostPerEnergy,
    Cost,
    Cable,
}
