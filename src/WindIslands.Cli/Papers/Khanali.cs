using WindIslands.Engine.Results;
using WindIslands.Search.Assessments;

namespace WindIslands.Cli.Papers;

internal static class Khanali
{
    /// <summary>Readings are compared by a shorter search than the paper's.</summary>
    private const int CalibrationGenerations = 300;
    private const int CalibrationPopulation = 100;

    private static readonly Metric Turbines = new("turbines", Decimals: 0);
    private static readonly Metric Power = new("power, kW", Decimals: 1);
    private static readonly Metric Efficiency = new("efficiency, %", Decimals: 2);
    private static readonly Metric CountError = new("turbines off, over 4 farms", Decimals: 0);
    private static readonly Metric CostPerKw = new("cost per mean kW", Decimals: 6, Better.Lower);

    /// <summary>
    /// Published data: Tables 3 to 5. The last column of Table 3 is headed 250, but the text and Figure 8 say 500.
    /// </summary>
    private static readonly PublishedRun[] Published =
    [
        new("1: 500 generations of 250", Turbines: 50, Kw: 9228.2, Efficiency: 88.63, Cost: 33.5)
        {
            Generations = 500,
            Population = 250,
        },
        new("1: 500 generations of 500", Turbines: 51, Kw: 9418.6, Efficiency: 88.69, Cost: 34.18)
        {
            Generations = 500,
        },
        new("1: 1,000 generations of 500", Turbines: 51, Kw: 9422.4, Efficiency: 88.72, Cost: 34.18),
        new("2: wakes 20 cells long", Turbines: 50, Kw: 9205.2, Efficiency: 88.41, Cost: 33.54)
        {
            FarmOverrides = [KhanaliFigure.LongWakes],
        },
        new("3: cells 372.8 × 186.4 m", Turbines: 56, Kw: 10_441, Efficiency: 89.54, Cost: 37.41)
        {
            FarmOverrides = ["site.grid.dx=372.8", "site.grid.dy=186.4"],
        },
        new("3: cells 186.4 × 372.8 m", Turbines: 48, Kw: 8834.9, Efficiency: 88.39, Cost: 32.29)
        {
            FarmOverrides = ["site.grid.dx=186.4", "site.grid.dy=372.8"],
        },
    ];

    public static Paper Paper { get; } =
        new(
            Name: "khanali",
            Citation: "Khanali, Ahmadzadegan, Omid, Keyhani Nasab and Chau (2018), Optimizing layout of wind farm "
                + "turbines using genetic algorithms in Tehran province, Iran",
            Algorithm: "ga",
            Experiments,
            Notes:
            [
                "The rose is a stand-in with the paper's mean power, taken here in steps of 10° "
                    + "so that its 2.4 million layouts can be scored in minutes.",
                "Assumed: the thrust, the base cell of 279.6 m, "
                    + "and a root sum of squares over every wake within the effective distance.",
                "The first rows compare readings of the wake, named by the equations that they take as printed. "
                    + $"Experiments 1 to 3 use that of {KhanaliReading.Closest.Label}.",
                "A figure's lead is how far its layout beats random ones, in standard deviations.",
                "The paper's kW/year is mean power in kW. "
                    + "Its objective is printed as 0.0036 throughout; here it is its cost over its power.",
            ]
        );

    private static IAsyncEnumerable<ReproducedFigure> Experiments(ExperimentRunner runner) =>
        KhanaliReading
            .All.ToAsyncEnumerable()
            .SelectMany(reading => Calibration(runner, reading))
            .Concat(PublishedRuns(runner));

    private static async IAsyncEnumerable<ReproducedFigure> Calibration(ExperimentRunner runner, KhanaliReading reading)
    {
        var label = $"as printed: {reading.Label}";
        foreach (var figure in KhanaliFigure.All)
        {
            var study = reading.Of(label, figure.Overrides).ReadStudy();
            yield return new(label, Efficiency with { Name = $"{figure.Name}'s efficiency, %" }, RestsOn.StandIn)
            {
                Published = figure.PublishedEfficiency,
                Obtained = figure.EfficiencyPercent(study),
            };
            yield return new(label, new($"{figure.Name}'s lead", Decimals: 1), RestsOn.StandIn)
            {
                Obtained = figure.LeadOverChance(study, new(runner.Seed)),
            };
        }

        List<(PublishedRun Published, Assessment Found)> farms = [];
        foreach (var published in Published.GroupBy(run => run.Farm).Select(runs => runs.Last()))
        {
            string[] changes = [.. published.FarmOverrides, $"search.ga.population={CalibrationPopulation}"];
            var outcome = await runner.RunOriginal(reading.Of(label, changes), CalibrationGenerations);
            farms.Add((published, outcome.Best!));
        }
        yield return new(label, CountError, RestsOn.StandIn)
        {
            Obtained = farms.Sum(farm => Math.Abs(farm.Found.Layout.Count - farm.Published.Turbines)),
        };
        yield return new(label, Efficiency with { Name = "mean efficiency of those, %" }, RestsOn.StandIn)
        {
            Published = farms.Average(farm => farm.Published.Efficiency),
            Obtained = farms.Average(farm => 100 * farm.Found.Efficiency),
        };
    }

    private static async IAsyncEnumerable<ReproducedFigure> PublishedRuns(ExperimentRunner runner)
    {
        // Runs that differ only in the paper's algorithm share one run of the default search.
        var memeticByFarm = new Dictionary<string, RunOutcome>();
        foreach (var published in Published)
        {
            var experiment = ExperimentOf(published);
            var original = await runner.RunOriginal(experiment, published.Generations);
            var farm = published.Farm;
            if (!memeticByFarm.ContainsKey(farm))
                memeticByFarm[farm] = await runner.RunMemetic(experiment);

            yield return Row(Turbines, published.Turbines, best => best.Layout.Count);
            yield return Row(Power, published.Kw, best => best.MeanPowerKw);
            yield return Row(Efficiency, published.Efficiency, best => 100 * best.Efficiency);
            yield return Row(CostPerKw, published.Cost / published.Kw, best => best.Cost / best.MeanPowerKw);

            ReproducedFigure Row(Metric metric, double publishedValue, Func<Assessment, double?> value) =>
                new(published.Label, metric, RestsOn.StandIn)
                {
                    Published = publishedValue,
                    Obtained = value(original.Best!),
                    Memetic = value(memeticByFarm[farm].Best!),
                };
        }
    }

    private static Experiment ExperimentOf(PublishedRun published) =>
        KhanaliReading.Closest.Of(
            published.Label,
            [.. published.FarmOverrides, $"search.ga.population={published.Population}"]
        );

    private sealed record PublishedRun(string Label, int Turbines, double Kw, double Efficiency, double Cost)
    {
        public int Generations { get; init; } = 1000;

        public int Population { get; init; } = 500;

        /// <summary>Study keys that change the site or its wakes.</summary>
        public string[] FarmOverrides { get; init; } = [];

        public string Farm => string.Join(' ', FarmOverrides);
    }
}
