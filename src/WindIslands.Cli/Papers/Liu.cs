using WindIslands.Engine.Results;

namespace WindIslands.Cli.Papers;

/// <summary>The published data are those of section IV.</summary>
internal static class Liu
{
    public const int Generations = 250;

    private const int ConventionalGenerations = 60;

    /// <summary>An efficiency that is 1 but for rounding.</summary>
    private const double FullEfficiency = 1 - 1e-9;

    public static readonly Metric Efficiency = new("efficiency, %", Decimals: 2, Better.Higher);
    private static readonly Metric GenerationsToFull = new("generations to 100%", Decimals: 0, Better.Lower);
    private static readonly Metric EarlyEfficiency = new($"efficiency at {ConventionalGenerations}, %", Decimals: 2);

    /// <summary>The paper gives no population, and its comparison of the variants turns on that.</summary>
    private static readonly int[] Populations = [100, 10];

    public static Paper Paper { get; } =
        new(
            Name: "liu",
            Citation: "Liu and Wang, Offshore wind farm layout optimization using adapted genetic algorithm: "
                + "a different perspective",
            Algorithm: "aga",
            Experiments,
            Notes:
            [
                "Assumed: the rotor, hub height, thrust, roughness and cut-out, and the population's size and shares. "
                    + "Case 4's rose is a stand-in.",
                $"The rows that compare the variants on case 1 are medians of {ExperimentRunner.Seeds} seeds. "
                    + "The paper's adapted variant needs under 15 generations, and its conventional one sticks.",
                "Cases 3 and 4 have only 12 directions, and turbines can hide between them. "
                    + "Efficiencies near 100% are an artefact of that.",
                "The paper gives no figure for turbines in a line. "
                    + "The line here runs north to south, across the prevailing wind.",
            ]
        );

    private static async IAsyncEnumerable<ReproducedFigure> Experiments(ExperimentRunner runner)
    {
        var case1 = await runner.RunBoth(new("case 1", "liu-1"), Generations);
        var case2 = await runner.RunBoth(new("case 2", "liu-2"), Generations);
        var case3 = await runner.RunBoth(new("case 3", "liu-3"), Generations);
        var case4 = await runner.RunBoth(new("case 4", "liu-4"), Generations);
        yield return EfficiencyRow("case 1", case1, RestsOn.Assumption, published: 100);
        yield return EfficiencyRow("case 2", case2, RestsOn.Assumption, published: 100);
        yield return EfficiencyRow("case 3", case3, RestsOn.Assumption, published: 97.24);
        yield return EfficiencyRow("case 4", case4, RestsOn.StandIn, published: 97.67);

        foreach (var population in Populations)
        {
            await foreach (var row in AdaptedAgainstConventional(runner, population))
                yield return row;
        }
        await foreach (var row in LiuSmallerSites.Experiments(runner))
            yield return row;
    }

    private static async IAsyncEnumerable<ReproducedFigure> AdaptedAgainstConventional(
        ExperimentRunner runner,
        int population
    )
    {
        var adapted = Variant("adapted");
        yield return new(adapted.Label, GenerationsToFull, RestsOn.Assumption)
        {
            Published = 15,
            Obtained = ExperimentRunner.Median(await runner.RunSeeds(adapted, Generations), FirstGenerationWithoutLoss),
        };

        var conventional = Variant("conventional");
        var runs = await runner.RunSeeds(conventional, Generations);
        yield return new(conventional.Label, GenerationsToFull, RestsOn.Assumption)
        {
            Obtained = ExperimentRunner.Median(runs, FirstGenerationWithoutLoss),
        };
        yield return EarlyEfficiencyRow(conventional.Label, runs);

        // With these shares no place is left for step 6, and the conventional variant is a random search.
        var withoutMutants = conventional with
        {
            Label = $"{conventional.Label}, no mutants",
            Overrides = [.. conventional.Overrides, "search.aga.elites=0.3", "search.aga.relocated=0.5"],
        };
        yield return EarlyEfficiencyRow(
            withoutMutants.Label,
            await runner.RunSeeds(withoutMutants, ConventionalGenerations)
        );

        Experiment Variant(string name) =>
            new(
                $"case 1, population {population}, {name}",
                "liu-1",
                $"search.aga.variant={name}",
                $"search.aga.population={population}"
            );
    }

    private static ReproducedFigure EarlyEfficiencyRow(string label, RunOutcome[] runs) =>
        new(label, EarlyEfficiency, RestsOn.Assumption)
        {
            Published = 97.5,
            Obtained = ExperimentRunner.Median(runs, EarlyEfficiencyPercent),
        };

    private static ReproducedFigure EfficiencyRow(
        string label,
        OutcomePair outcomes,
        RestsOn restsOn,
        double? published
    ) =>
        new(label, Efficiency, restsOn)
        {
            Published = published,
            Obtained = EfficiencyPercent(outcomes.Original),
            Memetic = EfficiencyPercent(outcomes.Memetic),
        };

    private static double EfficiencyPercent(RunOutcome outcome) => 100 * outcome.Best!.Efficiency;

    private static double? EarlyEfficiencyPercent(RunOutcome outcome)
    {
        var early = outcome.History.Where(row => row.Generation <= ConventionalGenerations);
        return 100 * early.Max(row => row.BestAepMwh) / outcome.Best!.Aep.GrossMwh;
    }

    private static double? FirstGenerationWithoutLoss(RunOutcome outcome)
    {
        var fullMwh = outcome.Best!.Aep.GrossMwh * FullEfficiency;
        return outcome.History.Where(row => row.BestAepMwh >= fullMwh).Min(row => (double?)row.Generation);
    }
}
