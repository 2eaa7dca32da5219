using System.Text.Json.Serialization;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Search.Assessments;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Topics;

/// <summary>The ground under the turbines. Its keys are the site's, which <see cref="TerrainReader"/> reads.</summary>
internal sealed class TerrainTopic : Topic
{
    private const int Decimals = 4;

    public override string Key => Terrain.Key;

    public override IEnumerable<(string, object?)> Fields(Assessment layout) =>
        layout.Study.Part<Terrain>() is { } terrain ? [(Key, TerrainEntry.Of(terrain))] : [];

    public override IEnumerable<(string, Func<int, object?>)> Columns(Assessment layout)
    {
        return layout.Study.Part<Terrain>() is { } terrain
            ? [("ground_m", On(terrain.Heights)), ("slope_deg", On(terrain.Slopes()))]
            : [];

        Func<int, object?> On(SurfaceGrid grid) =>
            turbine =>
                grid.At(layout.Layout[turbine].Position) is var value && double.IsFinite(value)
                    ? Math.Round(value, Decimals)
                    : null;
    }

    public override IEnumerable<(string, string)> Summary(Assessment layout) =>
        layout.Study.Part<Terrain>() is { } terrain ? [("Ground", TerrainEntry.Under(layout.Layout, terrain))] : [];

    public override IEnumerable<string> BeyondWindIo(Study study) =>
        study.Part<Terrain>() is { } terrain
            ? [terrain.MaxSlope is null ? "the terrain" : "the terrain and max_slope"]
            : [];
}

/// <summary>The terrain's grid, as result.json gives it. A coarser one shows gentler slopes.</summary>
/// <param name="SpacingMetres">East and north.</param>
internal sealed record TerrainEntry([property: JsonPropertyName("spacing_m")] double[] SpacingMetres)
{
    public static TerrainEntry Of(Terrain terrain) =>
        new([Math.Round(terrain.Heights.Spacing.X, 2), Math.Round(terrain.Heights.Spacing.Y, 2)]);

    /// <summary>The ground under some turbines, in words.</summary>
    public static string Under(Layout layout, Terrain terrain)
    {
        var heights = layout.Positions.Select(terrain.HeightAt).ToList();

        // The greatest is NaN only if all are.
        var steepest = layout.Positions.Max(terrain.Slopes().At);
        var slopes = double.IsNaN(steepest) ? "slopes unknown" : $"slopes up to {steepest:0.0}°";
        return $"{heights.Min():N0} to {heights.Max():N0} m high, {slopes} on a grid of {Of(terrain).Spacing()}";
    }

    public string Spacing() => $"{string.Join(" by ", SpacingMetres.Select(metres => $"{metres:0.#}").Distinct())} m";
}
