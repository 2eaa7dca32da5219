using WindIslands.Farm.Costs;
using WindIslands.Farm.Settings;
using WindIslands.Formats.Cables;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Objectives;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Studies;

/// <summary>Checks the project cost model against the study's objectives and cables.</summary>
internal static class ProjectCheck
{
    /// <summary>A larger rate or loss may be a small one in per cent.</summary>
    private const double DoubtfulShare = 0.3;

    public static void Run(Study study, YamlValue keys, Reading reading)
    {
        WarnIfCableIsNotShortest(study, reading);
        if (study.Cost is not { Name: ProjectCost.Name } cost)
        {
            CheckWithoutProject(study, keys, reading);
            return;
        }

        if (study.Objectives.Contains(NpvObjective.Instance) && !cost.Has(ProjectCost.Price))
            throw keys.Need("objectives").Fault("npv needs what one MWh earns. Set cost.price.");
        CheckTurbinePrices(study, cost, reading);
        CheckShare(ProjectCost.DiscountRate, cost, reading);
        CheckShare(ProjectCost.Losses, cost, reading);
        if (study.Cables is null)
            reading.Warn(
                "cost",
                "the study has no cables, so they cost nothing. Add the key cables, with substations and types."
            );
        else if (study.Cables.Types.All(CableTypeReader.IsUnpriced))
            reading.Warn(
                CableTypeReader.Key,
                "cables cost 1 a metre, which is next to nothing. Give each type its per_metre."
            );
    }

    private static void WarnIfCableIsNotShortest(Study study, Reading reading)
    {
        var hasSeveralPrices = study.Cables?.Types.DistinctBy(type => type.PerMetre).Count() > 1;
        if (hasSeveralPrices && study.Objectives.Contains(CableObjective.Instance))
            reading.Warn(
                "objectives",
                "cable is the length of the cheapest network. For the shortest, give cables.types no per_metre."
            );
    }

    private static void CheckWithoutProject(Study study, YamlValue keys, Reading reading)
    {
        if (Array.Find(study.Objectives, objective => objective is LcoeObjective or NpvObjective) is { } asker)
            throw keys.Need("objectives")
                .Fault(
                    $"{asker.Name} needs the project cost model. Add one, such as cost: {{model: project, per_kw: 4000}}."
                );
        if (study is { Cost: { } cost, Cables: { } cables } && !cables.Types.All(CableTypeReader.IsUnpriced))
            reading.Warn(
                CableTypeReader.Key,
                $"their prices shape the network, but are no part of the {cost.Name} model's cost. To count them, use cost.model: project."
            );
    }

    private static void CheckTurbinePrices(Study study, ModelConfig cost, Reading reading)
    {
        var (perKw, perTurbine) = (cost.Number(ProjectCost.PerKw), cost.Number(CostParameters.PerTurbine));
        if (perKw > 0 && perTurbine > 0)
            reading.Warn(
                "cost",
                "per_kw and per_turbine are both given, and they add up. If they are one price, keep one."
            );
        var ofFarm = study.PlacedMix().Types.Concat(study.Layout?.Turbines.Select(turbine => turbine.Type) ?? []);
        var unpriced = ofFarm.Distinct().Select(type => study.Types()[type]).FirstOrDefault(type => type.Cost is null);
        if (perKw + perTurbine == 0 && unpriced is not null)
            reading.Warn(
                "cost",
                $"{unpriced.Name} costs nothing. Set cost.per_kw, cost.per_turbine, or the type's own cost."
            );
    }

    private static void CheckShare(Parameter parameter, ModelConfig cost, Reading reading)
    {
        if (cost.Number(parameter) is > DoubtfulShare and var share)
            reading.Warn(
                $"cost.{parameter.Key}",
                $"{share} is {100 * share:0.##}%. If {share}% is meant, write it with the sign."
            );
    }
}
