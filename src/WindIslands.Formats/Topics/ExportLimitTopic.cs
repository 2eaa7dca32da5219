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

    /// <summary>A bare limit this many times over or under the farm's rated power may well be in another unit.</summary>
    private const double OddRatio = 20;

    private static readonly Parameter Limit = Parameter.Megawatts(
        ExportLimit.Key,
        "The most that the grid takes, such as 900 MW. The farm's output is capped at it."
    );

    public override string Key => ExportLimit.Key;

    public override SchemaKey Schema => new(Key, Limit.Description, new ParameterSchema(Limit) { KeepsUnit = true });

    public override TopicReader Open(YamlValue keys, StudyTypes types, Reading reading)
    {
        var given = keys.Need(Key);
        var bare = Limit.WithoutUnit(given.Text);
        var mw = YamlValue.Scalar(given.Location, bare).Number();
        reading.Assume(Key, $"{mw:#,0.###} MW at the substations, in every flow case");
        return new([], (study, _) =>
        {
            var ratedMw =
                study.Turbines?.Max * study.PlacedMix().Types.Max(type => study.Types()[type].RatedKw()) / KwPerMw;
            if (bare == given.Text && (mw > OddRatio * ratedMw || mw < ratedMw / OddRatio))
                throw given.Fault(
                    $"{bare} has no unit, and the farm has up to {ratedMw:#,0.###} MW. "
                        + $"Write {bare} {(mw > ratedMw ? "kW" : "GW")} or {bare} MW."
                );
            return study.With(new ExportLimit(mw * KwPerMw));
        });
    }

    public override IEnumerable<string> BeyondWindIo(Study study) => study.Part<ExportLimit>() is null ? [] : [Key];
}
