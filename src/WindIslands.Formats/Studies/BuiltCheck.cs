using WindIslands.Farm.Settings;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Constraints;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Studies;

/// <summary>Checks a study's built turbines against the rest of it.</summary>
internal static class BuiltCheck
{
    private const string Key = "site.fixed";

    /// <returns>The study, with its lattice lined up with them where it can be.</returns>
    public static Study Run(Study study, YamlValue keys, Reading reading)
    {
        if (study.Built is not { } built)
            return study;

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
        return keys[LatticePattern.Key] is { } pattern
            ? Aligned(study, pattern[LatticePattern.Align.Key], reading)
            : study;
    }

    private static Study Aligned(Study study, YamlValue? stated, Reading reading)
    {
        var key = $"{LatticePattern.Key}.{LatticePattern.Align.Key}";

        // Without the option it equals a run that was stored with a free lattice, and so can resume that.
        if (stated?.Text == "false")
            return WithPattern(study, options =>
                options with
                {
                    Options = options.Options.Where(each => each.Key != LatticePattern.Align.Key).ToDictionary(),
                }
            );

        var aligned = WithPattern(study, options => options.With(LatticePattern.Align.Key, "true"));
        if (LatticePattern.Of(aligned)!.Anchor is { } anchor)
        {
            reading.Assume(
                key,
                $"the lattice passes through {anchor.Nodes.Length} of the {Plural.Of(study.BuiltLayout().Count, "built turbine")}"
            );
            return aligned;
        }
        const string OnNone = "the built turbines stand on no lattice";
        if (stated is not null)
            reading.Refuse(stated.Fault($"{OnNone}, so there is none to line up with.").SettledBy(key, "false"));
        reading.Assume(key, $"{OnNone}, so the new ones have their own");
        return study;
    }

    private static Study WithPattern(Study study, Func<ModelConfig, ModelConfig> change) =>
        study with
        {
            Constraints = Array.ConvertAll(study.Constraints!, options =>
                options.Name == LatticePattern.Key ? change(options) : options
            ),
        };
}
