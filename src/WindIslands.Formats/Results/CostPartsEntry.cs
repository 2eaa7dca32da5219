using WindIslands.Farm.Costs;

namespace WindIslands.Formats.Results;

/// <summary>A project's capital by what it buys, as result.json gives it. The parts add up to its cost.</summary>
internal sealed record CostPartsEntry
{
    public required double Fixed { get; init; }
    public required double Turbines { get; init; }
    public required double Foundations { get; init; }
    public required double Cables { get; init; }

    public static CostPartsEntry? Of(CostParts? parts) =>
        parts is null
            ? null
            : new()
            {
                Fixed = parts.Fixed,
                Turbines = parts.Turbines,
                Foundations = parts.Foundations,
                Cables = parts.Cables,
            };
}
