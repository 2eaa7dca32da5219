using System.Runtime.CompilerServices;
using WindIslands.Farm.Cables;
using WindIslands.Farm.Costs;
using WindIslands.Farm.Energy;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Turbines;
using WindIslands.Farm.Wakes.Models;
using WindIslands.Farm.Wind;
using WindIslands.Farm.Yields;
using WindIslands.Search.Routing;

namespace WindIslands.Search.Studies;

/// <summary>Builds the models that a study names.</summary>
internal static class StudyModels
{
    private static readonly ConditionalWeakTable<Study, CableRouter> Routers = [];

    /// <summary>What a layout's type indices refer to: the default type, and then the others.</summary>
    public static TurbineType[] Types(this Study study) => [study.Turbine, .. study.OtherTypes ?? []];

    public static bool HasCables(this Study study) => study.Part<CableRules>() is not null;

    /// <summary>The study's cables, if it models their heat.</summary>
    public static CableRules? HeatingCables(this Study study) =>
        study.Part<CableRules>() is { Types: [{ OhmsPerKm: not null }, ..] } rules ? rules : null;

    /// <summary>Those of the key losses, or else of cost.losses. Null where it has neither.</summary>
    public static StatedLosses? StatedLosses(this Study study) =>
        study.Part<StatedLosses>()
        ?? (
            study.Cost is { Name: ProjectCost.Name } cost && cost.Has(ProjectCost.Losses)
                ? new([new(NamedShare.Unnamed, cost.Number(ProjectCost.Losses))])
                : null
        );

    public static Money Money(this Study study) => study.Part<Money>() ?? Farm.Costs.Money.Unlabelled;

    /// <summary>The types that a search places.</summary>
    public static TurbineMix PlacedMix(this Study study) => study.Mix ?? TurbineMix.Default;

    /// <summary>Those that are placed, built or in the user's layout.</summary>
    public static int[] FarmTypes(this Study study) =>
        [
            .. study
                .PlacedMix()
                .Types.Union(study.BuiltLayout().Concat(study.Layout?.Turbines ?? []).Select(turbine => turbine.Type)),
        ];

    /// <summary>The type's own, or else the cost model's. Null where foundations cost nothing.</summary>
    public static FoundationCost? FoundationOf(this Study study, TurbineType type) =>
        study.Cost?.Name == ProjectCost.Name ? type.Foundation ?? study.Foundation : null;

    /// <summary>What the study gives under a constraint's name; null if nothing.</summary>
    public static ModelConfig? OptionsOf(this Study study, string constraint) =>
        study.Constraints?.FirstOrDefault(options => options.Name == constraint);

    public static WindResource WindResource(this Study study) =>
        study.Resource is { } resource
            ? new MappedWind(resource.Map, resource.Spreading, study.Shear ?? 0) { Turbulence = study.Turbulence }
            : new UniformWind(study.Wind, study.Turbine.HubHeight, study.Shear ?? 0, study.Rose)
            {
                Turbulence = study.Turbulence,
            };

    /// <summary>The study's turbines and neighbours, by default in its own wind and under its own wake model.</summary>
    public static EnergyModel EnergyModel(this Study study, WindResource? wind = null, ModelConfig? wake = null) =>
        new(
            study.Types(),
            wind ?? study.WindResource(),
            type => WakeModels.Create(wake ?? study.Wake, type),
            study.Site.Neighbours
        );

    /// <summary>Everything costs nothing where the study has no cost model.</summary>
    public static FarmCost CostModel(this Study study) =>
        CostModels.Create(
            study.Cost,
            new(study.Types(), study.PlacedMix().Types)
            {
                Foundation = study.Foundation,
                DeliveredShare = study.StatedLosses()?.KeptShare() ?? 1,
                Depths = study.Site.Depth,
                Connection = study.Part<CableRules>()?.CheapestConnection(study.Site),
            }
        );

    /// <summary>Null where the study has no cables. Its area takes time to work out, so each study has one.</summary>
    public static CableRouter? Router(this Study study) =>
        study.Part<CableRules>() is { } rules
            ? Routers.GetValue(study, _ =>
                new(rules, study.Site, study.Types(), study.BuiltLayout(), HeatValues.Of(study, rules))
            )
            : null;

    public static SpacingRule SpacingRule(this Study study)
    {
        var across = study.Types().Select(study.Site.SpacingFor);
        return study.Site.Ellipse is { } ellipse
            ? new(across, study.Types().Select(ellipse.AlongFor), ellipse.Direction)
            : new(across);
    }
}
