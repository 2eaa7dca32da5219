using WindIslands.Farm.Cables;
using WindIslands.Farm.Costs;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Turbines;
using WindIslands.Farm.Yields;
using WindIslands.Formats.Cables;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Turbines;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Objectives;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Studies;

/// <summary>Checks the project cost model against the study's objectives and cables.</summary>
internal sealed class ProjectCheck(Study study, YamlValue keys, Reading reading)
{
    /// <summary>A larger rate or loss may be a small one in per cent.</summary>
    private const double DoubtfulShare = 0.3;

    /// <summary>Those without which a cost of energy is far too low, each with a usual value.</summary>
    public static readonly (Parameter Term, string Example)[] Terms =
    [
        (ProjectCost.YearlyPerKw, "75"),
        (ProjectCost.DiscountRate, "7%"),
        (ProjectCost.Losses, "8%"),
    ];

    private readonly TurbineType[] _types = Array.ConvertAll(study.FarmTypes(), type => study.Types()[type]);

    /// <returns>The study, marked if it lacks a term of the cost of energy.</returns>
    public Study Run()
    {
        WarnIfCableIsNotShortest();
        if (study.Cost is not { Name: ProjectCost.Name } cost)
        {
            CheckWithoutProject();
            NoteWorthOfHeat(hasFinances: false);
            return study;
        }

        if (study.Objectives.Contains(NpvObjective.Instance) && !cost.Has(ProjectCost.Price))
            reading.Refuse(
                keys.Need("objectives")
                    .Fault("npv needs what one MWh earns. Set cost.price.")
                    .SettledBy("cost.price", "90")
            );
        CheckShare(ProjectCost.DiscountRate, cost);
        CheckShare(ProjectCost.Losses, cost);
        if (cost.Number(ProjectCost.PerKw) > 0 && cost.Number(CostParameters.PerTurbine) > 0)
            reading.Warn(
                "cost",
                "per_kw and per_turbine are both given, and they add up. If they are one price, keep one."
            );
        if (keys[CableKeys.Key] is null)
            reading.Warn(
                "cost",
                "the study has no cables, so they cost nothing. Add the key cables, with substations and types."
            );
        var hasFinances = HasEveryTerm(cost, keys.Need("cost"));
        NoteWorthOfHeat(hasFinances);
        return study with { OmitsFinances = !hasFinances };
    }

    private void NoteWorthOfHeat(bool hasFinances)
    {
        if (study.Part<CableRules>()?.Kilovolts is null)
            return;
        var worth = study.Cost?.Has(ProjectCost.Price) == true ? "cost.price" : "an estimate of the cost of energy";
        reading.Assume(
            CableTypeReader.Key,
            hasFinances
                ? $"each cable has the type whose price and heat cost least over the farm's life, with a MWh at {worth}"
                : "each cable has the cheapest type that carries its load, since the study has no project finances to weigh its heat by"
        );
    }

    private Objective? AskerOfFinances() => Array.Find(study.Objectives, objective => objective is FinanceObjective);

    /// <summary>Refuses those that are missing, where the search would go by them.</summary>
    private bool HasEveryTerm(ModelConfig cost, YamlValue settings)
    {
        var missing = Terms.Where(each => !cost.Has(each.Term)).ToList();
        if (keys[StatedLosses.Key] is not null || !reading.Has(StatedLosses.Key))
            missing.RemoveAll(each => each.Term == ProjectCost.Losses);
        var hasPrice = cost.Has(ProjectCost.PerKw) || cost.Has(CostParameters.PerTurbine);
        if (!hasPrice && !TypesState(type => type.Cost, "cost", "per_kw", "1900"))
            missing.Insert(0, (ProjectCost.PerKw, "1900"));
        if (
            !cost.Has(ProjectCost.YearlyPerKw)
            && TypesState(type => type.YearlyPerKw, "yearly_per_kw", "yearly_per_kw", "75")
        )
            missing.RemoveAll(each => each.Term == ProjectCost.YearlyPerKw);
        if (settings[FoundationReader.Key] is null)
            TypesState(type => type.Foundation, FoundationReader.Key, FoundationReader.Key, "4000000");
        if (missing is [])
            return true;

        var lack = $"it does not state {string.Join(", ", missing.Select(each => each.Term.Key))}";
        if (AskerOfFinances() is { } asker)
        {
            var fault = settings.Fault($"{lack}, which {asker.Name} needs. A stated 0 is accepted.");
            reading.Refuse(
                missing.Aggregate(fault, (all, each) => all.SettledBy($"cost.{each.Term.Key}", each.Example))
            );
        }
        reading.Assume("cost", $"{lack}, so the result has no lcoe or npv");
        return false;
    }

    /// <summary>Whether any of the farm's types states a cost that the model does not. It is refused unless all do.</summary>
    private bool TypesState(Func<TurbineType, object?> costOf, string typeKey, string modelKey, string example)
    {
        var isStated = Array.Exists(_types, type => costOf(type) is not null);
        if (isStated && Array.Find(_types, type => costOf(type) is null) is { } unpriced)
            reading.Refuse(
                keys.Need("cost")
                    .Fault(
                        $"{unpriced.Name} would cost nothing beside types that have a price. Give it a {typeKey} of its own, or set {modelKey}."
                    )
                    .SettledBy($"cost.{modelKey}", example)
            );
        return isStated;
    }

    private void WarnIfCableIsNotShortest()
    {
        var hasSeveralPrices = study.Part<CableRules>()?.Types.DistinctBy(type => type.PerMetre).Count() > 1;
        if (hasSeveralPrices && study.Objectives.Contains(CableObjective.Instance))
            reading.Warn(
                "objectives",
                "cable is the length of the cheapest network. For the shortest, give cables.types no per_metre."
            );
    }

    private void CheckWithoutProject()
    {
        if (AskerOfFinances() is { } asker)
            reading.Refuse(
                keys.Need("objectives")
                    .Fault($"{asker.Name} needs the project cost model.")
                    .SettledBy(
                        "cost",
                        $"{{model: project, per_kw: 1900, {string.Join(", ", Terms.Select(each => $"{each.Term.Key}: {each.Example}"))}}}"
                    )
            );
        if (
            study.Cost is { } other
            && Array.Find(_types, type => type is not { Foundation: null, YearlyPerKw: null }) is { } priced
        )
            reading.Refuse(
                keys.Need("cost")
                    .Fault(
                        $"{priced.Name} has a foundation or a yearly_per_kw of its own, which {other.Name} does not count. "
                            + "Use the project model, or remove that key."
                    )
            );
        if (study.Cost is { } cost && study.Part<CableRules>()?.Types.All(CableTypeReader.IsUnpriced) == false)
            reading.Warn(
                CableTypeReader.Key,
                $"their prices shape the network, but are no part of the {cost.Name} model's cost. To count them, use cost.model: project."
            );
    }

    private void CheckShare(Parameter parameter, ModelConfig cost)
    {
        if (cost.Number(parameter) is > DoubtfulShare and var share)
            reading.Warn(
                $"cost.{parameter.Key}",
                $"{share} is {100 * share:0.##}%. If {share}% is meant, write it with the sign."
            );
    }
}
