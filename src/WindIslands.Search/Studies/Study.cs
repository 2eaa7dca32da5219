using System.Text.Json.Serialization;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Sites;
using WindIslands.Farm.Turbines;
using WindIslands.Farm.Wind;
using WindIslands.Search.Objectives;
using WindIslands.Search.Pricing;

namespace WindIslands.Search.Studies;

/// <summary>
/// Everything that the input files say, resolved and immutable. Checkpoints and result folders store it through
/// <see cref="StudyCodec"/>, so the property names of this record and of its parts are a file format.
/// </summary>
internal sealed record Study
{
    public required string Name { get; init; }

    public required Site Site { get; init; }

    /// <summary>The type with the index zero, which a search places unless it has a <see cref="Mix"/>.</summary>
    public required TurbineType Turbine { get; init; }

    /// <summary>The types with an index of one and more. Null where the study names no types at all.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public TurbineType[]? OtherTypes { get; init; }

    /// <summary>The type of a turbine that names none, in a layout that is read later.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int UntypedIndex { get; init; }

    /// <summary>Of the turbines that a search places. Null for the default type alone.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public TurbineMix? Mix { get; init; }

    /// <summary>At the hub of the default type. With a <see cref="Resource"/>, its mean, which is only shown.</summary>
    public required WindTable Wind { get; init; }

    /// <summary>
    /// Where the search chooses among types: the Weibull rose, if any, that <see cref="Wind"/> is cut from.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public WeibullRose? Rose { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public MappedResource? Resource { get; init; }

    /// <summary>The power law's exponent, where the wind must be taken to other heights than it is given at.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Shear { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public TurbulenceCurve? Turbulence { get; init; }

    public required ModelConfig Wake { get; init; }

    /// <summary>The built ones included. Null where the study gives neither a count nor a layout.</summary>
    public TurbineCount? Turbines { get; init; }

    /// <summary>The farm's turbines that stay where they are.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public NamedLayout? Built { get; init; }

    /// <summary>The user's own layout, with the built turbines.</summary>
    public NamedLayout? Layout { get; init; }

    /// <summary>Several give a Pareto front. The first picks the headline layout.</summary>
    public Objective[] Objectives { get; init; } = [EnergyObjective.Instance];

    public ModelConfig? Cost { get; init; }

    public double? Budget { get; init; }

    /// <summary>True where the project's costs lack a term, so that results give no cost of energy or present value.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool OmitsFinances { get; init; }

    /// <summary>Of the project cost model, for the types that have none of their own.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public FoundationCost? Foundation { get; init; }

    /// <summary>The settings of the features that it uses, such as noise and cables. See <see cref="StudyParts"/>.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public SortedDictionary<string, StudyPart>? Parts { get; init; }

    /// <summary>The options of the constraints that have a study key of their own, where the study gives it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ModelConfig[]? Constraints { get; init; }

    public SearchSettings Search { get; init; } = SearchSettings.Default;

    public CoordinateFrame Frame { get; init; } = new();

    /// <summary>Every model choice, default and inference in force, by study key.</summary>
    public Assumption[] Assumptions { get; init; } = [];
}

/// <summary>Wind that varies over the site.</summary>
/// <param name="Spreading">How its sectors become directions.</param>
internal sealed record MappedResource(
    [property: JsonConverter(typeof(WindMapConverter))] WindMap Map,
    Spreading Spreading
);
