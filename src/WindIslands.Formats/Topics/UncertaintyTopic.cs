using WindIslands.Farm.Yields;
using WindIslands.Formats.Schema;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Turbines;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Topics;

internal sealed class UncertaintyTopic : Topic
{
    private const string Wind = "wind";
    private const string Energy = "energy";
    private const string Yearly = "yearly";

    /// <summary>Customary, and probably on the safe side (Pryor et al., 2018).</summary>
    private const double UsualYearly = 0.06;

    public override string Key => Uncertainty.Key;

    public override SchemaKey Schema =>
        new(
            Key,
            "Standard deviations, from which results give the P75 and the P90.",
            new MapSchema(
                new(Wind, "Of the long-term mean speed, by any names, such as {measurement: 3%}.", new SharesSchema()),
                new(Energy, "Of the energy in a given wind, by any names, such as {wakes: 2%}.", new SharesSchema()),
                new(Yearly, "Of one year's mean speed. Default: 6%.", new ShareSchema())
            )
        );

    public override TopicReader Open(YamlValue keys, StudyTypes types, Reading reading)
    {
        var given = keys.Need(Key);
        var uncertainty = new Uncertainty(
            SharesSchema.Read(given[Wind]),
            SharesSchema.Read(given[Energy]),
            given[Yearly] is { } yearly ? ShareSchema.Read(yearly) : UsualYearly
        );
        reading.Assume($"{Key}.{Wind}", NamedShare.Listed(uncertainty.Wind));
        reading.Assume($"{Key}.{Energy}", NamedShare.Listed(uncertainty.Energy));
        reading.Assume(
            $"{Key}.{Yearly}",
            $"{uncertainty.Yearly:0.###%}{(given[Yearly] is null ? ", the customary figure" : "")}"
        );
        return new([], (study, _) => study.With(uncertainty));
    }

    public override IEnumerable<string> BeyondWindIo(Study study) =>
        study.Part<Uncertainty>() is null ? [] : ["the uncertainties"];
}
