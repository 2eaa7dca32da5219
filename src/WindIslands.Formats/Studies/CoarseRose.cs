using WindIslands.Farm.Wind;
using WindIslands.Formats.Cases;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Wind;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Studies;

/// <summary>
/// A search hides turbines between few directions, and then reports less loss than the farm would have.
/// A file's sectors are spread, so this is left for bearings that the study asks for, and for few or uneven ones.
/// </summary>
internal static class CoarseRose
{
    /// <summary>Leaves a warning for <c>run</c>. A benchmark's directions are part of its definition.</summary>
    public static void Note(WindTable table, YamlValue wind, Reading reading)
    {
        var directions = table.Directions;
        var steps = directions.Skip(1).Zip(directions, (next, previous) => next - previous);
        if (directions.Length < 2 || steps.Min() <= ProbabilityTable.WidestHarmlessStep + 1e-9 || IsOfBuiltInCase(wind))
            return;
        reading.Assume(
            "wind.interpolation",
            $"the wind has only {directions.Length} directions, so the search can hide turbines between "
                + "them and overstate the energy. "
                + "Set wind.interpolation to nearest or linear.",
            Finding.SearchWarning
        );
    }

    private static bool IsOfBuiltInCase(YamlValue wind) =>
        (wind["cases"] ?? wind["sectors"]) is { } written
        && BuiltInCases.Names.Contains(written.Location.File.FullPath);
}
