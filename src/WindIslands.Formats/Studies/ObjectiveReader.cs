using WindIslands.Farm.Costs;
using WindIslands.Farm.Settings;
using WindIslands.Formats.Schema;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Turbines;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Objectives;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Studies;

/// <summary>The study's <c>objectives</c>, <c>cost</c> and <c>budget</c> keys.</summary>
internal sealed class ObjectiveReader(YamlValue keys, Reading reading)
{
    private const int LongestCurrency = 16;

    private static readonly ValueRange BudgetRange = new(0, 1e18);

    public static SchemaKey[] Keys()
    {
        var objectives = ListSchema.OneOrMany(
            ParameterSchema.OneOf(ObjectiveCatalogue.All.Select(objective => objective.Name))
        );
        var budget = SchemaKey.Number("budget", BudgetRange, "The most that a layout may cost.");
        var currency = SchemaKey.Text("currency", "A label for all sums, such as EUR. Nothing is converted.");
        return
        [
            new(
                "objectives",
                "What to optimise. Several give a Pareto front, and the first picks the headline layout.",
                objectives
            ),
            new(
                "cost",
                "The cost model and its parameters.",
                ModelSchema.Of(CostModels.All, byDefault: null, model =>
                    model == ProjectCost.Name ? [FoundationReader.SchemaKey(), budget, currency] : [budget, currency]
                )
            ),
            budget,
        ];
    }

    public Objective[] ReadObjectives()
    {
        var names = keys["objectives"]?.OneOrMany().Select(name => name.Text).ToArray()
            ?? [EnergyObjective.Instance.Name];
        if (names.Length == 0 || names.Distinct().Count() < names.Length)
            throw keys.Need("objectives").Fault("list at least one objective, and each only once.");
        reading.Assume("objectives", string.Join(", ", names));
        return Array.ConvertAll(names, name => ObjectiveCatalogue.Find(name)!);
    }

    public ModelConfig? ReadCost()
    {
        if (keys["cost"] is not { } settings)
            return null;
        var name = settings.Need(ModelSchema.ModelKey).Text;
        var cost = ModelReader.Read(CostModels.All[name], settings);
        reading.Assume("cost.model", name);

        // Nothing is worked out from these unless they are stated.
        Parameter[] unused = [.. ProjectCheck.Terms.Select(each => each.Term).Where(term => !cost.Has(term))];
        ModelReader.NoteParameters("cost", CostModels.All[name].Parameters.Except(unused), cost, reading);
        return cost;
    }

    /// <returns>Null where the study has no label.</returns>
    public Money? ReadCurrency()
    {
        if (keys.At("cost.currency") is not { } given || given.Text.Trim() is not { Length: > 0 } label)
            return null;
        return label.Length <= LongestCurrency && !label.Any(char.IsControl)
            ? new(label)
            : throw given.Fault($"give a label of one line and at most {LongestCurrency} letters, such as EUR.");
    }

    /// <summary>A budget beside <c>cost</c> holds over one in it, unless that came from <c>--set</c>.</summary>
    public double? ReadBudget()
    {
        var inside = keys.At("cost.budget");
        var beside = keys["budget"];
        if (inside is not null && beside is not null && inside.Location.File == beside.Location.File)
            throw beside.Fault("cost.budget is given too. Keep one.");
        var budget = inside is not null && StudyOverrides.Gave(inside) ? inside : beside ?? inside;
        if (budget is not null)
            reading.Assume("cost.budget", budget.Text);
        return budget?.Number();
    }

    /// <summary>Refuses objectives and a budget that the study's cost model cannot serve.</summary>
    public void CheckCosts(Study study)
    {
        // Where lcoe or npv lacks the project model or one of its terms, that is the fault.
        var hasFinances = study is { Cost.Name: ProjectCost.Name, OmitsFinances: false };
        var needsCost = study.Objectives.Any(objective =>
            objective is FinanceObjective ? hasFinances : objective.NeedsCostModel
        );
        var budget = keys["budget"] ?? keys.At("cost.budget");
        if (study.Cost is null)
        {
            if ((needsCost ? keys["objectives"] : budget) is { } asker)
                throw asker
                    .Fault("it needs a cost, but the study has no cost model.")
                    .SettledBy("cost", "{model: mosetti}");
            return;
        }

        var cost = study.CostModel();
        var oneTurbine = cost.Least(turbines: 1, cable: default);
        var oneTurbineAndOneMetre = cost.Most(turbines: 1, new(Metres: 1, Cost: 1)).Cost;
        if (needsCost && oneTurbineAndOneMetre == 0)
            throw keys.Need("cost")
                .Fault("every layout costs nothing, so cost cannot be an objective. Set cost.per_turbine.")
                .SettledBy("cost.per_turbine", "15000000");
        if (study.Budget < oneTurbine)
            throw budget!.Fault(
                $"{study.Money().Sum(study.Budget.Value, Money.FineDigits)} is less than the "
                    + $"{study.Money().Sum(oneTurbine, Money.FineDigits)} that one turbine costs. Raise it."
            );
    }
}
