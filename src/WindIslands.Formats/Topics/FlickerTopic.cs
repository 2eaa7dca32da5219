using WindIslands.Farm.Flicker;
using WindIslands.Formats.Features;
using WindIslands.Formats.Schema;
using WindIslands.Formats.Sites;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Turbines;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Assessments;
using WindIslands.Search.Constraints;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Topics;

internal sealed class FlickerTopic : Topic
{
    private const int ReceptorsShown = 10;

    public override string Key => FlickerLimits.Key;

    public override SchemaKey Schema =>
        new(Key, "Shadow flicker at dwellings, and any limits on it.", FlickerReader.Schema());

    /// <summary>In words.</summary>
    public static string LimitsOf(FlickerLimits limits) =>
        (limits.Hours, limits.Minutes) switch
        {
            (null, null) => "with no limit",
            (var hours, null) => $"with a limit of {hours} h a year",
            (null, var minutes) => $"with a limit of {minutes} min a day",
            var (hours, minutes) => $"with limits of {hours} h a year and {minutes} min a day",
        };

    public override TopicReader Open(YamlValue keys, StudyTypes types, Reading reading)
    {
        var receptors = SiteLayer.ReadAll(
            keys,
            FlickerReader.ReceptorsKey,
            FeatureRole.Receptors,
            types: null,
            reading
        );
        return new(receptors, (study, ground) =>
            study.With(FlickerReader.Read(keys.Need(Key), receptors, study, ground, reading))
        );
    }

    public override IEnumerable<(string, object?)> Fields(Assessment layout) => [(Key, FlickerEntry.AllOf(layout))];

    public override IEnumerable<(string, string)> Summary(Assessment layout)
    {
        if (layout.Study.Part<FlickerLimits>() is not { } limits)
            yield break;
        var receptors = FlickerEntry.AllOf(layout)!;
        var shaded = FlickerEntry.Shaded(receptors, limits);
        yield return (
            "Flicker",
            $"at {shaded.Length:N0} of {Plural.Of(receptors.Length, "receptor")} in the worst case, {LimitsOf(limits)}"
        );
        foreach (var receptor in shaded.Take(ReceptorsShown))
            yield return ("", receptor.InWords());
        if (shaded.Length > ReceptorsShown)
            yield return ("", $"and {shaded.Length - ReceptorsShown:N0} with less, which --json lists");
    }

    public override IEnumerable<string> BeyondWindIo(Study study) =>
        study.Part<FlickerLimits>() is null ? [] : ["shadow flicker"];
}

/// <summary>The flicker at one receptor, as result.json gives it.</summary>
internal readonly record struct FlickerEntry
{
    public required string Name { get; init; }

    public required double X { get; init; }

    public required double Y { get; init; }

    public double? Lon { get; init; }

    public double? Lat { get; init; }

    /// <summary>In a year.</summary>
    public required double Hours { get; init; }

    /// <summary>On the worst day.</summary>
    public required int Minutes { get; init; }

    public required int Days { get; init; }

    /// <summary>From the neighbours and the built turbines alone, where the study has any.</summary>
    public double? StandingHours { get; init; }

    public int? StandingMinutes { get; init; }

    /// <returns>Null where the study has no receptors.</returns>
    public static FlickerEntry[]? AllOf(Assessment assessment)
    {
        var study = assessment.Study;
        if (study.Part<FlickerLimits>() is not { } limits)
            return null;
        var toDegrees = Geolocation.Of(study);
        var standing =
            study.Standing().Count == 0 ? null : FlickerConstraint.ModelOf(study, limits).Shades(study.Standing());
        return [.. FlickerConstraint.ShadesOf(assessment, limits).Select(Entry)];

        FlickerEntry Entry(Shade[] shades, int index)
        {
            var shade = Shade.WorstOf(shades);
            var (name, position, _) = limits.Receptors[index];
            var degrees = toDegrees?.Invoke(position);
            return new()
            {
                Name = name,
                X = study.Frame.ToMap(position).X,
                Y = study.Frame.ToMap(position).Y,
                Lon = degrees?.X,
                Lat = degrees?.Y,
                Hours = shade.Hours,
                Minutes = shade.Minutes,
                Days = shade.Days,
                StandingHours = standing?[index].Max(point => point.Hours),
                StandingMinutes = standing?[index].Max(point => point.Minutes),
            };
        }
    }

    /// <summary>Those that have any, from the nearest to a limit.</summary>
    public static FlickerEntry[] Shaded(FlickerEntry[] receptors, FlickerLimits limits) =>
        [
            .. receptors
                .Where(each => each.Days > 0)
                .OrderByDescending(each => (limits.ShareOf(each.Hours, each.Minutes), each.Hours)),
        ];

    public string InWords() =>
        $"{Name}: {Hours:0.0} h a year on {Plural.Of(Days, "day")}, up to {Minutes} min"
        + (StandingHours > 0 ? $"; {StandingHours:0.0} h from turbines that stand already" : "");
}
