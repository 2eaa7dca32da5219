using WindIslands.Farm.Turbines;
using WindIslands.Search.Assessments;
using WindIslands.Search.Constraints;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Topics;

/// <summary>
/// Effective turbulence, wherever the ambient one is known. Its keys are the turbine's and the wind's.
/// </summary>
internal sealed class TurbulenceTopic : Topic
{
    public const string MeanSpeed = "mean_speed";
    public const string Ratio = "turbulence_ratio";
    public const string Category = "turbulence_category";

    public override string Key => TurbulenceConstraint.Kind;

    public override IEnumerable<(string, object?)> Fields(Assessment layout) => [(Key, TurbulenceEntry.Of(layout))];

    public override IEnumerable<(string, Func<int, object?>)> Columns(Assessment layout)
    {
        if (TurbulenceSurvey.Of(layout) is not { Turbines: var turbines })
            yield break;
        yield return (MeanSpeed, index => turbines[index].Now.MeanSpeed);
        if (layout.Study.Types().Any(type => type.Class is not null))
            yield return (Ratio, index => turbines[index].Now.Ratio);
        yield return (Category, index => turbines[index].Now.NeededCategory);
    }

    public override IEnumerable<(string, string)> Summary(Assessment layout)
    {
        if (TurbulenceSurvey.Of(layout) is not { } survey)
            return [];
        var byClass = survey.Turbines.GroupBy(each => each.Now.Class).ToList();
        string[] turbulence =
        [
            .. byClass.Select(group =>
                group.Key is null ? Needs(group) : Highest(group, each => layout.NameOf(each.Index))
            ),
            .. survey
                .Neighbours.Take(1)
                .Select(_ =>
                    Highest(survey.Neighbours, each => TurbulenceConstraint.NameOfNeighbour(layout.Study, each.Index))
                ),
        ];
        return
        [
            .. turbulence.Select((text, row) => (row == 0 ? "Turbulence" : "", text)),
            .. byClass.Select((group, row) => (row == 0 ? "Mean speed" : "", Speeds(group.Key, [.. group]))),
        ];
    }

    public override IEnumerable<string> BeyondWindIo(Study study) =>
        study.Types().Any(type => type.Class is not null) ? ["the turbines' classes"] : [];

    private static string Needs(IEnumerable<SurveyedTurbine> turbines)
    {
        var counts = turbines
            .OrderByDescending(each => each.Now.RatioTo(TurbulenceCategory.A))
            .CountBy(each => each.Now.NeededCategory)
            .Select(each => $"{each.Key} for {each.Value:N0}");
        return $"no class is given; the category needed is {string.Join(", ", counts)}";
    }

    private static string Highest(IEnumerable<SurveyedTurbine> turbines, Func<SurveyedTurbine, string> nameOf)
    {
        var worst = turbines.MaxBy(each => each.Now.Ratio)!;
        var before = worst.Before?.Ratio > 1 ? $", which has {worst.Before.Ratio:0.0%} without the new turbines" : "";
        return $"up to {worst.Now.Ratio:0.0%} of the limit of class {worst.Now.Class}, at {nameOf(worst)}{before}";
    }

    private static string Speeds(TurbineClass? designed, SurveyedTurbine[] turbines)
    {
        var (least, most) = (turbines.Min(each => each.Now.MeanSpeed), turbines.Max(each => each.Now.MeanSpeed));
        var range = $"{least:0.00}" == $"{most:0.00}" ? $"{most:0.00}" : $"{least:0.00} to {most:0.00}";
        var needed = TurbineClasses.ForMeanSpeed(most)?.ToString() ?? TurbineClasses.Special;
        if (designed is not { Wind: var wind })
            return $"{range} m/s, which needs class {needed}";
        var above = turbines.Count(each => each.Now.MeanSpeed > wind.MeanSpeed());
        return above == 0
            ? $"{range} m/s, within the {wind.MeanSpeed()} of class {designed}"
            : $"{range} m/s, above the {wind.MeanSpeed()} of class {designed} at {Plural.Of(above, "turbine")}";
    }
}

/// <summary>What result.json gives of effective turbulence beside each turbine's own, where there is a class.</summary>
/// <param name="MaxRatio">Among the farm's turbines; null where only neighbours have a class.</param>
/// <param name="Neighbours">Those that have a class, and that the farm's wakes reach.</param>
internal sealed record TurbulenceEntry(TurbulenceEntry.Neighbour[] Neighbours, double? MaxRatio = null)
{
    public static TurbulenceEntry? Of(Assessment layout)
    {
        var study = layout.Study;
        if (study.Types().All(type => type.Class is null) || TurbulenceSurvey.Of(layout) is not { } survey)
            return null;
        return new(Array.ConvertAll(survey.Neighbours, EntryOf), survey.Turbines.Max(each => each.Now.Ratio));

        Neighbour EntryOf(SurveyedTurbine each)
        {
            var (x, y) = study.Frame.ToMap(study.Site.Neighbours[each.Index].Position);
            var name = study.Site.NeighbourSources?[each.Index]?.Feature ?? $"{each.Index + 1}";
            return new(each.Index, name, x, y, each.Now.Ratio!.Value, each.Before!.Ratio!.Value);
        }
    }

    /// <param name="Index">Among the neighbours, from 0.</param>
    /// <param name="RatioBefore">Without the new turbines.</param>
    internal sealed record Neighbour(
        int Index,
        string Name,
        double X,
        double Y,
        double TurbulenceRatio,
        double RatioBefore
    );
}
