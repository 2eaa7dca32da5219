using WindIslands.Engine.Results;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Search.Assessments;
using WindIslands.Search.Studies;

namespace WindIslands.Cli.Papers;

/// <summary>The published data are those of sections IV to VI.</summary>
internal static class Liu
{
    private const int Generations = 250;
    private const int ConventionalGenerations = 60;
    private const int Turbines = 16;
    private const double FullCellMetres = 200;
    private const double OneWindCellMetres = 160;
    private const double West = 270;

    /// <summary>An efficiency that is 1 but for rounding.</summary>
    private const double FullEfficiency = 1 - 1e-9;

    private static readonly Metric Efficiency = new("efficiency, %", Decimals: 2, Better.Higher);
    private static readonly Metric GenerationsToFull = new("generations to 100%", Decimals: 0, Better.Lower);
    private static readonly Metric PowerLost = new("power lost, %", Decimals: 3, Better.Lower);
    private static readonly Metric LineLoss = new("a line's loss against it, %", Decimals: 2);

    private static readonly (double CellMetres, double? PercentLost)[] PublishedLosses =
    [
        (170, null),
        (145, 0.325),
        (120, 5),
    ];

    private static readonly (double WindSpeed, double? Efficiency)[] PublishedInOneWind = [(5, 100), (12, null)];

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
                "Cases 3 and 4 have only 12 directions, and turbines can hide between them. "
                    + "Efficiencies near 100% are an artefact of that.",
                "The paper gives no figure for turbines in a line. "
                    + "The line here runs north to south, across the prevailing wind.",
            ]
        );

    private static async IAsyncEnumerable<Comparison> Experiments(ExperimentRunner runner)
    {
        var case1 = await runner.RunBoth(new("case 1", "liu-1"), Generations);
        var case2 = await runner.RunBoth(new("case 2", "liu-2"), Generations);
        var case3 = await runner.RunBoth(new("case 3", "liu-3"), Generations);
        var case4 = await runner.RunBoth(new("case 4", "liu-4"), Generations);
        yield return EfficiencyRow("case 1", case1, RestsOn.Assumption, published: 100);
        yield return EfficiencyRow("case 2", case2, RestsOn.Assumption, published: 100);
        yield return EfficiencyRow("case 3", case3, RestsOn.Assumption, published: 97.24);
        yield return EfficiencyRow("case 4", case4, RestsOn.StandIn, published: 97.67);

        await foreach (var row in AdaptedAgainstConventional(runner, case1))
            yield return row;
        await foreach (var row in SmallerCells(runner, case4))
            yield return row;
        await foreach (var row in OneWind(runner))
            yield return row;
    }

    private static async IAsyncEnumerable<Comparison> AdaptedAgainstConventional(
        ExperimentRunner runner,
        OutcomePair adapted
    )
    {
        yield return new("case 1, adapted", GenerationsToFull, RestsOn.Assumption)
        {
            Published = 15,
            Obtained = FirstGenerationWithoutLoss(adapted.Original),
            Memetic = FirstGenerationWithoutLoss(adapted.Memetic),
        };

        var experiment = new Experiment("case 1, conventional", "liu-1", "search.aga.variant=conventional");
        var conventional = await runner.RunOriginal(experiment, ConventionalGenerations);
        yield return new(experiment.Label, GenerationsToFull, RestsOn.Assumption)
        {
            Obtained = FirstGenerationWithoutLoss(conventional),
        };
        var finalEfficiency = Efficiency with { Name = $"efficiency at {ConventionalGenerations}, %" };
        yield return new(experiment.Label, finalEfficiency, RestsOn.Assumption)
        {
            Published = 97.5,
            Obtained = EfficiencyPercent(conventional),
        };
    }

    private static async IAsyncEnumerable<Comparison> SmallerCells(ExperimentRunner runner, OutcomePair fullSize)
    {
        yield return LineRow(Case4WithCells(FullCellMetres), fullSize);
        foreach (var (cellMetres, percentLost) in PublishedLosses)
        {
            var experiment = Case4WithCells(cellMetres);
            var smaller = await runner.RunBoth(experiment, Generations);
            yield return new(experiment.Label, PowerLost, RestsOn.StandIn)
            {
                Published = percentLost,
                Obtained = PercentLost(smaller.Original.Best!, against: fullSize.Original),
                Memetic = PercentLost(smaller.Memetic.Best!, against: fullSize.Memetic),
            };
            yield return LineRow(experiment, smaller);
        }
    }

    private static async IAsyncEnumerable<Comparison> OneWind(ExperimentRunner runner)
    {
        foreach (var (speed, efficiency) in PublishedInOneWind)
        {
            var experiment = new Experiment($"one wind of {speed} m/s, {OneWindCellMetres} m cells", "liu-1")
            {
                Change = study =>
                    WithCells(study, OneWindCellMetres) with
                    {
                        Wind = Experiment.SteadyWind(West, speed),
                    },
            };
            var outcomes = await runner.RunBoth(experiment, Generations);
            yield return EfficiencyRow(experiment.Label, outcomes, RestsOn.Assumption, efficiency);
        }
    }

    private static Comparison EfficiencyRow(string label, OutcomePair outcomes, RestsOn restsOn, double? published) =>
        new(label, Efficiency, restsOn)
        {
            Published = published,
            Obtained = EfficiencyPercent(outcomes.Original),
            Memetic = EfficiencyPercent(outcomes.Memetic),
        };

    /// <summary>What the turbines lose by standing evenly along the grid's western edge.</summary>
    private static Comparison LineRow(Experiment experiment, OutcomePair optimised)
    {
        var study = experiment.ReadStudy();
        var grid = study.Site.Grid!;
        var length = (grid.Ny - 1) * grid.Dy;
        Point[] line =
        [
            .. Enumerable.Range(0, Turbines).Select(i => new Point(grid.X0, grid.Y0 + length * i / (Turbines - 1))),
        ];
        var inLine = new Assessor(study).AssessGiven(new(Layout.At(line)));
        return new(experiment.Label, LineLoss, RestsOn.StandIn)
        {
            Obtained = PercentLost(inLine, against: optimised.Original),
            Memetic = PercentLost(inLine, against: optimised.Memetic),
        };
    }

    private static Experiment Case4WithCells(double cellMetres) =>
        new($"case 4, {cellMetres} m cells", "liu-4") { Change = study => WithCells(study, cellMetres) };

    /// <summary>The paper has no spacing rule, which matters once a cell is smaller than a rotor.</summary>
    private static Study WithCells(Study study, double cellMetres)
    {
        var scaled = study.Site.Scaled(cellMetres / FullCellMetres);
        return study with { Site = scaled with { Spacing = 0 } };
    }

    private static double EfficiencyPercent(RunOutcome outcome) => 100 * outcome.Best!.Efficiency;

    private static double PercentLost(Assessment layout, RunOutcome against) =>
        100 * (1 - layout.Aep.NetMwh / against.Best!.Aep.NetMwh);

    private static int? FirstGenerationWithoutLoss(RunOutcome outcome)
    {
        var fullMwh = outcome.Best!.Aep.GrossMwh * FullEfficiency;
        return outcome.History.Where(row => row.BestAepMwh >= fullMwh).Min(row => (int?)row.Generation);
    }
}
