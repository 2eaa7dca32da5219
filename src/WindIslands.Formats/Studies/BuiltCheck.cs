using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Constraints;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Studies;

/// <summary>Checks a study's built turbines against the rest of it.</summary>
internal static class BuiltCheck
{
    private const string Key = "site.fixed";

    /// <summary>In metres.</summary>
    private const double BeyondAnyFarm = 60_000;

    public static void Run(Study study, YamlValue keys, Reading reading)
    {
        if (study.Built is not { } built)
            return;

        var settings = keys.At(Key)!;
        var types = study.Types();
        reading.Assume(
            Key,
            $"{Plural.Of(built.Turbines.Count, "turbine")}, part of every layout and exempt from the rules on places"
        );
        foreach (var (index, turbine) in built.Turbines.Index())
        {
            if (
                built
                    .Turbines.Take(index)
                    .Concat(study.Site.Neighbours)
                    .Any(other => other.Position.DistanceTo(turbine.Position) < BuiltTurbines.SamePlace)
            )
                throw settings.Fault($"{built.NameOf(index)} is listed twice, here or among the neighbours. Keep one.");
            if (study.Resource?.Map.HasData(turbine.Position, types[turbine.Type].HubHeight) == false)
                throw settings.Fault(
                    $"the wind resource has no data at {built.NameOf(index)}. "
                        + "Use a larger grid, or make it a neighbour."
                );
        }
        if (
            study.Site.Extent() is { } site
            && built.Turbines.Positions.Min(site.DistanceTo) is > BeyondAnyFarm and var metres
        )
            reading.Warn(
                Key,
                $"the nearest is {metres / 1000:0} km from the site. "
                    + $"If they are in another coordinate system, name that with {Key}.crs."
            );
        if (keys[LatticePattern.Key] is not null)
            reading.Warn(
                LatticePattern.Key,
                "the lattice binds only the new turbines, and its rows need not line up with the built ones."
            );
    }
}
