using WindIslands.Farm.Settings;
using WindIslands.Farm.Yields;
using WindIslands.Formats.Schema;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Turbines;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Topics;

internal sealed class ExportLimitTopic : Topic
{
    private const double KwPerMw = 1000;

    /// <summary>A limit this many times over or under the farm's rated power is more likely in another unit.</summary>
    private const double OddRatio = 20;

    public override string Key => ExportLimit.Key;

    public override SchemaKey Schema =>
        SchemaKey.Of(
            Parameter.Megawatts(Key, "The most that the grid takes, such as 900 MW. The farm's output is capped at it.")
        );

    public override TopicReader Open(YamlValue keys, StudyTypes types, Reading reading)
    {
        var mw = keys.Need(Key).Number();
        reading.Assume(Key, $"{mw:#,0.###} MW at the substations, in every flow case");
        return new([], (study, _) =>
        {
            var ratedMw =
                study.Turbines?.Max * study.PlacedMix().Types.Max(type => study.Types()[type].RatedKw()) / KwPerMw;
            if (mw > OddRatio * ratedMw || mw < ratedMw / OddRatio)
                reading.Warn(
                    Key,
                    $"it is {mw:#,0.###} MW, and the farm has up to {ratedMw:#,0.###} MW. Check its unit."
                );
            return study.With(new ExportLimit(mw * KwPerMw));
        });
    }

    public override IEnumerable<string> BeyondWindIo(Study study) => study.Part<ExportLimit>() is null ? [] : [Key];
}
