using System.Runtime.CompilerServices;
using WindIslands.Farm.Fatigue;
using WindIslands.Farm.Layouts;
using WindIslands.Search.Evaluations;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Constraints;

/// <summary>The effective turbulence of a farm, by the exact rule.</summary>
/// <param name="Turbines">In the layout's order.</param>
/// <param name="Neighbours">Those that have a class, and that the farm's wakes reach.</param>
internal sealed record TurbulenceSurvey(SurveyedTurbine[] Turbines, SurveyedTurbine[] Neighbours)
{
    private static readonly ConditionalWeakTable<Study, EffectiveTurbulence> Models = [];

    /// <returns>Null where the ambient turbulence is not known.</returns>
    public static EffectiveTurbulence? ModelOf(Study study) =>
        study.Turbulence is { } mean
            ? Models.GetValue(study, _ =>
                new(study.Types(), new(study.WindResource()), new(mean, study.Part<TurbulenceDeviation>()?.Curve))
            )
            : null;

    /// <returns>Null likewise.</returns>
    public static TurbulenceSurvey? Of(EvaluatedLayout layout) =>
        ModelOf(layout.Study) is { } model ? layout.Figure(nameof(TurbulenceSurvey), () => Of(layout, model)) : null;

    private static TurbulenceSurvey Of(EvaluatedLayout layout, EffectiveTurbulence model)
    {
        var (farm, neighbours) = (layout.Layout, layout.Study.Site.Neighbours);
        Layout all = [.. farm, .. neighbours];
        var standing = layout.Study.Standing();
        var reached =
            from each in neighbours.Index()
            where model.Types[each.Item.Type].Class is not null && IsReached(each.Item.Position)
            select Surveyed(each.Index, each.Item, stands: true);
        return new([.. farm.Select((turbine, i) => Surveyed(i, turbine, layout.Built.Contains(i)))], [.. reached]);

        SurveyedTurbine Surveyed(int index, Turbine turbine, bool stands) =>
            new(index, model.Of(turbine, all), stands ? model.Of(turbine, standing) : null);

        bool IsReached(Point place)
        {
            foreach (var source in (ReadOnlySpan<Turbine>)farm)
            {
                if (model.Reaches(source, place))
                    return true;
            }
            return false;
        }
    }
}

/// <param name="Index">In the layout, or among the neighbours.</param>
/// <param name="Before">Without the new turbines; null for one of those.</param>
internal sealed record SurveyedTurbine(int Index, TurbineTurbulence Now, TurbineTurbulence? Before)
{
    /// <summary>By how much its ratio passes 1, or what it had before if that is more. Zero without a class.</summary>
    public double Excess => Math.Max(0, (Now.Ratio ?? 0) - Math.Max(1, Before?.Ratio ?? 0));
}
