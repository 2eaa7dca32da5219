using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Studies;

/// <summary>Checks a study's built turbines against the rest of it.</summary>
internal static class BuiltCheck
{
    private const string Key = "site.fixed";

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
            var others = built.Turbines.Take(index).Concat(study.Site.Neighbours);
            if (others.Any(other => other.Position.DistanceTo(turbine.Position) < BuiltTurbines.SamePlace))
                reading.Refuse(
                    settings.Fault($"{built.NameOf(index)} is listed twice, here or among the neighbours. Keep one.")
                );
            if (study.Resource?.Map.HasData(turbine.Position, types[turbine.Type].HubHeight) == false)
                reading.Refuse(
                    settings.Fault(
                        $"the wind resource has no data at {built.NameOf(index)}. "
                            + "Use a larger grid, or make it a neighbour."
                    )
                );
        }
    }
}
