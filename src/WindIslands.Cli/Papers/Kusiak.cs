using WindIslands.Engine.Results;
using WindIslands.Farm.Wind;

namespace WindIslands.Cli.Papers;

internal static class Kusiak
{
    private const int Generations = 100;
    private const int FewestTurbines = 2;
    private const int MostTurbines = 8;

    /// <summary>Equation 18 multiplies the mean power by the width of a direction bin in degrees.</summary>
    private const double PapersUnit = 15;

    private static readonly Metric Power = new("power", Decimals: 2, Better.Higher);
    private static readonly Metric WakeLoss = new("wake loss", Decimals: 2, Better.Lower);
    private static readonly Metric WakeLossInRadians = WakeLoss with { Name = "wake loss, angles as radians" };

    /// <summary>Published data: Tables 3 and 4, for two to six turbines.</summary>
    private static readonly (int Scenario, double?[] Powers, double?[] Losses)[] Published =
    [
        (1, [28_083.42, 42_101.06, 56_057.77, 69_922.97, 83_758.79], [8.05, 36.15, 125.18, 305.72, 515.63]),
        (2, [14_631.21, 21_925.16, 29_113.71, 36_316.23, 43_195.84], [0.16, 21.90, 149.03, 262.20, 698.27]),
    ];

    /// <summary>Published data: section 6.1, for six turbines in scenario 1. Its objective is one over the power.</summary>
    private static readonly (int Parents, int Offspring, double Objective)[] PublishedPopulations =
    [
        (20, 120, 1.1939e-5),
        (200, 1200, 1.1937e-5),
    ];

    public static Paper Paper { get; } =
        new(
            Name: "kusiak",
            Citation: "Kusiak and Song (2010), Design of wind farm layout for maximum wind energy capture",
            Algorithm: "spea-es",
            Experiments,
            Notes:
            [
                "Power and wake loss are in the paper's unit, which is 15 times the mean power in kW.",
                $"Each figure of spea-es is the median of {ExperimentRunner.Seeds} seeds.",
                "With each direction's degrees taken as radians, the losses come close to the published ones. "
                    + "That suggests such a slip in the paper's program; the paper does not say so.",
                "Two unwaked turbines give 14,630.76 in scenario 2 as it is printed, "
                    + "so its published 14,631.21 cannot be reached.",
                "The paper finds no feasible layout of seven turbines, though they fit.",
            ]
        );

    private static async IAsyncEnumerable<ReproducedFigure> Experiments(ExperimentRunner runner)
    {
        foreach (var (scenario, powers, losses) in Published)
        {
            for (var turbines = FewestTurbines; turbines <= MostTurbines; turbines++)
            {
                var power = powers.ElementAtOrDefault(turbines - FewestTurbines);
                var loss = losses.ElementAtOrDefault(turbines - FewestTurbines);
                await foreach (var row in OneFarm(runner, ExperimentOf(scenario, turbines), power, loss))
                    yield return row;
            }
        }
        foreach (var (parents, offspring, objective) in PublishedPopulations)
            yield return await PopulationRow(runner, parents, offspring, published: 1 / objective);
    }

    private static async IAsyncEnumerable<ReproducedFigure> OneFarm(
        ExperimentRunner runner,
        Experiment experiment,
        double? publishedPower,
        double? publishedLoss
    )
    {
        var runs = await runner.RunSeeds(experiment, Generations);
        var memetic = await runner.RunMemetic(experiment);
        yield return new(experiment.Label, Power, RestsOn.PaperAlone)
        {
            Published = publishedPower,
            Obtained = MedianPower(runs),
            Memetic = PowerOf(memetic),
        };
        if (publishedLoss is null)
            yield break;

        yield return new(experiment.Label, WakeLoss, RestsOn.PaperAlone)
        {
            Published = publishedLoss,
            Obtained = ExperimentRunner.Median(runs, LossOf),
            Memetic = LossOf(memetic),
        };
        var inRadians = experiment with
        {
            Label = $"{experiment.Label}, angles as radians",
            Change = study => study with { Wind = WithDegreesAsRadians(study.Wind) },
        };
        yield return new(experiment.Label, WakeLossInRadians, RestsOn.Assumption)
        {
            Published = publishedLoss,
            Obtained = ExperimentRunner.Median(await runner.RunSeeds(inRadians, Generations), LossOf),
        };
    }

    private static async Task<ReproducedFigure> PopulationRow(
        ExperimentRunner runner,
        int parents,
        int offspring,
        double published
    )
    {
        var farm = ExperimentOf(scenario: 1, turbines: 6);
        var experiment = farm with
        {
            Label = $"{farm.Label}, {parents}/{offspring}",
            Overrides =
            [
                .. farm.Overrides,
                $"search.spea-es.parents={parents}",
                $"search.spea-es.offspring={offspring}",
            ],
        };
        return new(experiment.Label, Power with { Decimals = 0 }, RestsOn.PaperAlone)
        {
            Published = published,
            Obtained = MedianPower(await runner.RunSeeds(experiment, Generations)),
        };
    }

    private static Experiment ExperimentOf(int scenario, int turbines) =>
        new(
            Label: $"scenario {scenario}, {turbines} turbines",
            Case: $"kusiak-{scenario}",
            Overrides: [$"turbines={turbines}", "search.spea-es.rescue=none", "search.spea-es.clustering=positions"]
        );

    private static WindTable WithDegreesAsRadians(WindTable wind)
    {
        return WindTable.Of(wind.Cases().Select(flow => (Misread(flow.Direction), flow.Speed, flow.Probability)));

        static double Misread(double direction) => Converted(double.RadiansToDegrees(Converted(direction)));

        // Between a wind's direction and the paper's angle, which runs anticlockwise from east and points downwind.
        static double Converted(double degrees) => ((270 - degrees) % 360 + 360) % 360;
    }

    /// <summary>Negated, so that a run without a feasible layout counts as the worst.</summary>
    private static double? MedianPower(RunOutcome[] runs) => -ExperimentRunner.Median(runs, run => -PowerOf(run));

    private static double? PowerOf(RunOutcome outcome) => PapersUnit * outcome.Best?.MeanPowerKw;

    private static double? LossOf(RunOutcome outcome) => PowerOf(outcome) * (1 / outcome.Best?.Efficiency - 1);
}
