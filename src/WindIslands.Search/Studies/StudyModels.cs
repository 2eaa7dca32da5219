using WindIslands.Farm.Costs;
using WindIslands.Farm.Energy;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Turbines;
using WindIslands.Farm.Wakes.Models;
using WindIslands.Farm.Wind;

namespace WindIslands.Search.Studies;

/// <summary>Builds the models that a study names.</summary>
internal static class StudyModels
{
    /// <summary>What a layout's type indices refer to.</summary>
    public static TurbineType[] Types(this Study study) => [study.Turbine];

    public static WindResource WindResource(this Study study) => new UniformWind(study.Wind, study.Turbine.HubHeight);

    public static EnergyModel EnergyModel(this Study study) => study.EnergyModel(study.WindResource(), study.Wake);

    /// <summary>The study's turbines and neighbours in another wind, or under another wake model.</summary>
    public static EnergyModel EnergyModel(this Study study, WindResource wind, ModelConfig wake) =>
        new(study.Types(), wind, type => WakeModels.Create(wake, type), study.Site.Neighbours);

    /// <summary>Everything costs nothing where the study has no cost model.</summary>
    public static CostModel CostModel(this Study study) =>
        study.Cost is { } cost ? CostModels.Create(cost) : (_, _) => 0;

    public static SpacingRule SpacingRule(this Study study) => new([study.Site.Spacing]);
}
