using WindIslands.Farm.Noise;
using WindIslands.Formats.Features;
using WindIslands.Formats.Schema;
using WindIslands.Formats.Sites;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Turbines;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Assessments;
using WindIslands.Search.Evaluations;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Topics;

internal sealed class NoiseTopic : Topic
{
    private const int ReceptorsShown = 20;

    public override string Key => NoiseLimits.Key;

    public override SchemaKey Schema => new(Key, "Limits on sound at dwellings.", NoiseReader.Schema());

    public override TopicReader Open(YamlValue keys, StudyTypes types, Reading reading)
    {
        var receptors = SiteLayer.ReadAll(keys, NoiseReader.ReceptorsKey, FeatureRole.Receptors, types: null, reading);
        return new(receptors, AddTo);

        Study AddTo(Study study, SiteGround ground)
        {
            var limits = NoiseReader.Read(keys.Need(Key), receptors, ground, study.Site.Setting, reading);
            if (reading.Has("turbine", "mix"))
                NoiseCheck.Run(study, limits, keys, reading);
            return study.With(limits);
        }
    }

    public override IEnumerable<(string, object?)> Fields(Assessment layout) => [(Key, NoiseEntry.AllOf(layout))];

    public override IEnumerable<(string, Func<int, object?>)> Columns(Assessment layout) =>
        layout.Models.Night is { } night
            ? [(StatedModes.Column, turbine => night.NameOf(layout.AtNight![turbine]))]
            : [];

    public override IEnumerable<(string, string)> Summary(Assessment layout)
    {
        if (layout.Models.Night is { } night)
        {
            var counts = layout.AtNight!.OrderBy(turbine => turbine.Type).CountBy(night.NameOf);
            yield return ("Night modes", string.Join(", ", counts.Select(mode => $"{mode.Value:N0} {mode.Key}")));
        }
        var receptors = NoiseEntry.AllOf(layout) ?? [];
        foreach (var (index, receptor) in receptors.OrderBy(each => each.LeastMarginDb).Take(ReceptorsShown).Index())
            yield return (
                index == 0 ? "Noise" : "",
                $"{receptor.Name}: {receptor.LevelDba:0.00} dB(A), limit {receptor.LimitDba:0.##}, "
                    + (
                        receptor.NightLimitDba is { } limit
                            ? $"at night {receptor.NightLevelDba:0.00}, limit {limit:0.##}, "
                            : ""
                    )
                    + $"margin {receptor.LeastMarginDb:0.00;-0.00;0.00} dB"
            );
        if (receptors.Length > ReceptorsShown)
            yield return ("", $"and {receptors.Length - ReceptorsShown:N0} with more margin, which --json lists");
    }

    public override IEnumerable<string> BeyondWindIo(Study study) =>
        study.Part<NoiseLimits>() is null ? []
        : NightModel.Of(study) is null ? ["the limits on noise"]
        : ["the limits on noise", "night modes"];
}
