using WindIslands.Search.Populations;
using WindIslands.Search.Pricing;
using WindIslands.Search.Problems;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>What one offspring strives for, as one merit: its energy less some prices, in MWh a year.</summary>
/// <param name="Counts">The counts among which it may move.</param>
/// <param name="Prices">Those of the objectives, then those of the constraints.</param>
internal sealed record Scalarisation(TurbineCount Counts, Price[] Prices)
{
    /// <inheritdoc cref="Offspring.KeepsTypes"/>
    public bool KeepsTypes { get; init; }

    /// <summary>Those that go with the exact energy, where the others make up for what the guide lacks.</summary>
    public Price[] ExactPrices { get; init; } = Prices;

    public Dependence DependsOn { get; } =
        Prices.Select(price => price.DependsOn).DefaultIfEmpty(Dependence.Count).Max();

    /// <summary>For a single objective, whose price may depend on the layout as it stands.</summary>
    public static Scalarisation Alone(Problem problem, in Design design, double energyMwh) =>
        Alone(
            problem.Counts,
            problem.Objectives.First.PriceAlone(design, energyMwh, problem.Scale),
            problem.ConstraintPrices
        );

    /// <summary>The same from the guide's energy, which knows of no export limit.</summary>
    public static Scalarisation ByGuide(Problem problem, in Design design, double guideMwh, Curtailment? curtailment) =>
        curtailment is null
            ? Alone(problem, design, guideMwh)
            : curtailment.Guiding(
                Alone(problem, design, curtailment.ExportedMwh(design.Turbines, guideMwh)),
                design.Turbines
            );

    public static Scalarisation Alone(TurbineCount counts, Price? ofObjective, Price[] ofConstraints) =>
        new(counts, ofObjective is null ? ofConstraints : [ofObjective, .. ofConstraints]);

    /// <summary>For one point of a front.</summary>
    public static Scalarisation OnFront(Problem problem, int count, double[] tradeOffWeights) =>
        new(new(count, count), [.. TradeOffPrices(problem, tradeOffWeights), .. problem.ConstraintPrices]);

    public static IEnumerable<Price> TradeOffPrices(Problem problem, double[] weights)
    {
        foreach (var (tradeOff, weight) in problem.TradeOffs.Zip(weights))
        {
            if (weight > 0)
                yield return tradeOff.PriceAt(weight, problem.Scale);
        }
    }

    public double PriceOf(in Design design) => Sum(Prices, design);

    /// <summary>By the guide.</summary>
    public double MeritOf(MovingLayout layout) =>
        layout.Scorer.Energy - (Prices.Length == 0 ? 0 : PriceOf(layout.Design()));

    public double MeritOf(Individual individual) => individual.Score.EnergyMwh - Sum(ExactPrices, individual.Design());

    private static double Sum(Price[] prices, in Design design)
    {
        var sum = 0.0;
        foreach (var price in prices)
            sum += price.Of(design);
        return sum;
    }
}
