using WindIslands.Farm.Costs;
using WindIslands.Farm.Yields;
using WindIslands.Formats.Schema;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Turbines;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Evaluations;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Topics;

/// <summary>The losses that the user states. It comes after the topics whose losses are modelled.</summary>
internal sealed class LossTopic : Topic
{
    private const int MostRows = 50;

    public override string Key => StatedLosses.Key;

    public override SchemaKey Schema =>
        new(
            Key,
            "Losses beyond the modelled ones, by any names, such as {availability: 3%}. They multiply.",
            new SharesSchema()
        );

    public override TopicReader Open(YamlValue keys, StudyTypes types, Reading reading)
    {
        var given = keys.Need(Key);
        var losses = new StatedLosses(SharesSchema.Read(given));
        if (losses.Rows.Length > MostRows)
            throw given.Fault($"it has over {MostRows} rows. Gather them into fewer.");
        if (keys.At($"cost.{ProjectCost.Losses.Key}") is { } single)
            reading.Refuse(
                single.Fault($"the study has {Key} too, so it would count twice. Make it a row of {Key}, or remove it.")
            );
        reading.Assume(Key, NamedShare.Listed(losses.Rows));
        return new([], (study, _) =>
        {
            foreach (
                var name in losses
                    .Rows.Select(row => row.Name)
                    .Intersect(ModelledIn(study), StringComparer.OrdinalIgnoreCase)
            )
                reading.Refuse(
                    given
                        .Need(name)
                        .Fault(
                            "that loss is modelled, so it would count twice. Remove the row, or rename it if it is another loss."
                        )
                );
            return study.With(losses);
        });
    }

    public override IEnumerable<string> BeyondWindIo(Study study) =>
        study.Part<StatedLosses>() is { Rows: [_, ..] } ? ["the losses"] : [];

    private static IEnumerable<string> ModelledIn(Study study) =>
        new[]
        {
            Loss.Wakes,
            study.Site.Neighbours.Count > 0 ? Loss.Neighbours : null,
            NightModel.Of(study) is null ? null : Loss.NightModes,
            study.HeatingCables() is null ? null : Loss.Cables,
            study.Part<ExportLimit>() is null ? null : Loss.ExportLimit,
        }.OfType<string>();
}
