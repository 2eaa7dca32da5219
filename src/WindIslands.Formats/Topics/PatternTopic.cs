using WindIslands.Farm.Settings;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Turbines;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Assessments;
using WindIslands.Search.Constraints;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Topics;

/// <summary>One lattice for all turbines.</summary>
internal sealed class PatternTopic : Topic
{
    public override string Key => LatticePattern.Key;

    public override TopicReader Open(YamlValue keys, StudyTypes types, Reading reading) =>
        new([], (study, _) => reading.Has("turbine", "site") ? Checked(study, keys.Need(Key), reading) : study);

    public override IEnumerable<(string, object?)> Fields(Assessment layout) => [(Key, PatternEntry.Of(layout))];

    public override IEnumerable<(string, string)> Summary(Assessment layout) =>
        PatternEntry.Of(layout) is { } pattern
            ?
            [
                ("Lattice", $"{pattern.Rows()}; {Plural.Of(pattern.EmptyNodes, "empty node")}"),
                (
                    "",
                    $"turbines are {pattern.MeanOffset:N2} m off it on average, and {pattern.LargestOffset:N2} m at most"
                ),
            ]
            : [];

    private static Study Checked(Study study, YamlValue pattern, Reading reading)
    {
        if (study.Site.Boundary.Length == 0)
            throw pattern.Fault("a lattice needs a site to fill. Add site.boundary.");
        return study.Built is null ? study : Aligned(study, pattern[LatticePattern.Align.Key], reading);
    }

    /// <summary>With its lattice through the built turbines, where it can be.</summary>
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
