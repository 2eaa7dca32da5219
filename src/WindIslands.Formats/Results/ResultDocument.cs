using System.Text.Json;
using System.Text.Json.Serialization;
using WindIslands.Farm.Costs;
using WindIslands.Farm.Yields;
using WindIslands.Formats.Topics;
using WindIslands.Formats.Writing;

namespace WindIslands.Formats.Results;

/// <summary>
/// The content of result.json, which docs/results.md explains. The properties' names, in snake case, are its keys, so
/// they are a file format. One that is null is left out.
/// </summary>
internal sealed record ResultDocument
{
    public required int Format { get; init; }

    public required string WrittenBy { get; init; }

    public required string Name { get; init; }

    public required int Turbines { get; init; }

    public required double AepMwh { get; init; }

    public required double GrossAepMwh { get; init; }

    /// <summary>Null, like the losses, where wakes take all that is lost.</summary>
    public double? NetAepMwh { get; init; }

    public Loss[]? Losses { get; init; }

    /// <summary>Null, like the sensitivity, where the study states no uncertainty.</summary>
    public Exceedance[]? Exceedance { get; init; }

    public double? WindSensitivity { get; init; }

    public required double Efficiency { get; init; }

    public required double MeanPowerKw { get; init; }

    public double? CapacityFactor { get; init; }

    public double? NetCapacityFactor { get; init; }

    public string? Currency { get; init; }

    public double? Cost { get; init; }

    public double? CostPerKw { get; init; }

    /// <summary>Says which kilowatt that is, since in the trade it is an installed one.</summary>
    public string? CostPerKwBasis { get; init; }

    [JsonPropertyName("cable_m")]
    public required double CableMetres { get; init; }

    public CostPartsEntry? CostParts { get; init; }
    public double? YearlyCost { get; init; }
    public double? Lcoe { get; init; }
    public double? Npv { get; init; }

    public double? StartingAepMwh { get; init; }

    public double? StartingNetAepMwh { get; init; }

    public double? Gain { get; init; }

    // From here to the gain in present value: the user's own design, where a run has cables or project costs.
    [JsonPropertyName("starting_cable_m")]
    public double? StartingCableMetres { get; init; }

    public double? StartingCost { get; init; }
    public CostPartsEntry? StartingCostParts { get; init; }
    public double? StartingYearlyCost { get; init; }
    public double? StartingLcoe { get; init; }
    public double? StartingNpv { get; init; }
    public bool? StartingFeasible { get; init; }
    public double? LcoeGain { get; init; }
    public double? NpvGain { get; init; }

    public double? LostToNeighboursMwh { get; init; }

    public double? TakenFromNeighboursMwh { get; init; }

    public required bool Feasible { get; init; }

    // From here to the notes: a run has them all, and an evaluation none.
    public ulong? Seed { get; init; }

    public int? Generations { get; init; }

    public long? Evaluations { get; init; }

    public double? Seconds { get; init; }

    public string? StoppedBy { get; init; }

    public string? Command { get; init; }

    public string[]? Notes { get; init; }

    [JsonPropertyName("trust")]
    public RescoringEntry[]? Rescorings { get; init; }

    public required ViolationEntry[] Violations { get; init; }

    /// <summary>Null where no built turbine breaks a rule.</summary>
    public ViolationEntry[]? Exemptions { get; init; }

    public required TurbineEntry[] PerTurbine { get; init; }
    public required OrderedDictionary<string, string> Assumptions { get; init; }

    /// <summary>Those of the topics, by their keys. They are JSON once they have been read back.</summary>
    [JsonExtensionData]
    public Dictionary<string, object> Fields { get; init; } = [];

    /// <summary>After all losses.</summary>
    [JsonIgnore]
    public double NetMwh => NetAepMwh ?? AepMwh;

    /// <summary>What that is called.</summary>
    [JsonIgnore]
    public string EnergyName => NetAepMwh is null ? "Energy after wakes" : "Net energy";

    /// <summary>The same of the user's own layout.</summary>
    [JsonIgnore]
    public double? StartingNetMwh => StartingNetAepMwh ?? StartingAepMwh;

    /// <summary>The steps from the gross energy to that after wakes.</summary>
    public Loss[] WakeLosses() => Loss.OfWakes(GrossAepMwh, AepMwh, LostToNeighboursMwh);

    /// <summary>Of a document that was read back.</summary>
    public HeadlineEntry ToEntry() =>
        new()
        {
            Name = Name,
            Turbines = Turbines,
            AepMwh = AepMwh,
            GrossAepMwh = GrossAepMwh,
            NetAepMwh = NetMwh,
            Efficiency = Efficiency,
            CableMetres = CableMetres,
            Currency = Currency,
            CableCost = Field<double?>("cable_cost"),
            Cost = Cost,
            Lcoe = Lcoe,
            Npv = Npv,
            Feasible = Feasible,
        };

    /// <summary>One of the <see cref="Fields"/> of a document that was read back, or the default where it has none.</summary>
    /// <exception cref="InputException">It was edited into something else.</exception>
    public T? Field<T>(string key)
    {
        try
        {
            return Fields.GetValueOrDefault(key) is JsonElement json ? json.Deserialize<T>(JsonStyle.Options) : default;
        }
        catch (JsonException fault)
        {
            throw new InputException($"{ResultFiles.Result.Name} is damaged under '{key}': {fault.Message}", fault);
        }
    }
}

/// <summary>The layout's energy under another wake model, or with the rose turned.</summary>
internal sealed record RescoringEntry(
    string WakeModel,
    [property: JsonPropertyName("rose_turn_deg")] double RoseTurnDegrees,
    double AepMwh,
    double? StartingAepMwh = null,
    double? Gain = null,
    double? NetAepMwh = null,
    double? StartingNetAepMwh = null
);

internal readonly record struct ViolationEntry
{
    public required string Kind { get; init; }

    /// <summary>From 0. Null for a rule on the whole farm.</summary>
    public int? Turbine { get; init; }

    public int? Other { get; init; }

    public double? Metres { get; init; }

    public required string Message { get; init; }
}

/// <summary>A project's capital by what it buys, as result.json gives it. The parts add up to its cost.</summary>
internal sealed record CostPartsEntry(double Fixed, double Turbines, double Foundations, double Cables)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public double Substations { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public double ExportCables { get; init; }

    public static CostPartsEntry? Of(CostParts? parts) =>
        parts is null
            ? null
            : new(parts.Fixed, parts.Turbines, parts.Foundations, parts.Cables)
            {
                Substations = parts.Connection.Substations,
                ExportCables = parts.Connection.ExportCables,
            };
}
