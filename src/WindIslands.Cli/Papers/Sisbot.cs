using WindIslands.Engine.Results;
using WindIslands.Search.Assessments;

namespace WindIslands.Cli.Papers;

internal static class Sisbot
{
    private const int Generations = 2000;

    /// <summary>In m/s. See the notes.</summary>
    private const double WindSpeed = 8.70;

    private static readonly Metric Cost = new("cost, $", Decimals: 0);
    private static readonly Metric Ratio = new("W per $", Decimals: 6);
    private static readonly Metric Turbines = new("turbines", Decimals: 0);
    private static readonly Metric PowerOnOneIsland = new("kW, one island", Decimals: 1, Better.Higher);
    private static readonly Metric PowerOnEightIslands = new("kW, eight islands", Decimals: 1, Better.Higher);

    /// <summary>Published data: Tables V and VI.</summary>
    private static readonly (int Turbines, double Dollars, double Kw)[] Published =
    [
        (25, 19_960_950, 7220.743),
        (24, 19_162_477, 7020.217),
        (23, 18_364_008, 6804.834),
        (10, 7_984_336, 3212.145),
        (9, 7_186_010, 2890.930),
        (8, 6_387_694, 2569.716),
    ];

    /// <summary>Published data: Table VI, the front's best by power over cost.</summary>
    private static readonly (int Turbines, double WattsPerDollar)[] PublishedRanking =
    [
        (10, 0.402305798),
        (9, 0.402299767),
        (8, 0.402291593),
    ];

    public static Paper Paper { get; } =
        new(
            Name: "sisbot",
            Citation: "Şişbot, Turgut, Tunç and Çamdalı (2010), Optimal positioning of wind turbines on Gökçeada "
                + "using multi-objective genetic algorithm",
            Algorithm: "moga",
            Experiments,
            Notes:
            [
                "The site is a stand-in: the full grid, which is easier than the paper's with its forbidden cells.",
                "The wind is 8.70 m/s, which the powers of Table VI imply, and not the 8.89 m/s of the text.",
                "The cost model has one constant that the paper leaves out. It is fitted to these six costs and makes "
                    + "up 99.6% of each, so their agreement proves nothing.",
            ]
        );

    private static async IAsyncEnumerable<ReproducedFigure> Experiments(ExperimentRunner runner)
    {
        var experiment = new Experiment(
            $"Gökçeada at {WindSpeed:0.00} m/s",
            "gokceada",
            "search.moga.over_budget=penalise"
        )
        {
            Change = study => study with { Wind = Experiment.SteadyWind(direction: 0, WindSpeed) },
        };
        var oneIsland = await runner.RunOriginal(experiment, Generations, islands: 1);
        var eightIslands = await runner.RunOriginal(experiment, Generations, islands: 8);
        var memetic = await runner.RunMemetic(experiment);
        foreach (var (turbines, dollars, kw) in Published)
        {
            var label = $"{turbines} turbines";
            yield return new(label, Cost, RestsOn.Assumption)
            {
                Published = dollars,
                Obtained = MemberWith(turbines, eightIslands)?.Cost,
                Memetic = MemberWith(turbines, memetic)?.Cost,
            };
            yield return new(label, PowerOnOneIsland, RestsOn.StandIn)
            {
                Published = kw,
                Obtained = MemberWith(turbines, oneIsland)?.MeanPowerKw,
            };
            yield return new(label, PowerOnEightIslands, RestsOn.StandIn)
            {
                Published = kw,
                Obtained = MemberWith(turbines, eightIslands)?.MeanPowerKw,
                Memetic = MemberWith(turbines, memetic)?.MeanPowerKw,
            };
        }
        foreach (var row in Ranking(eightIslands, memetic))
            yield return row;
    }

    private static IEnumerable<ReproducedFigure> Ranking(RunOutcome original, RunOutcome memetic)
    {
        foreach (var (place, published) in PublishedRanking.Index())
        {
            yield return Row(Turbines, published.Turbines, member => member.Layout.Count);
            yield return Row(Ratio, published.WattsPerDollar, WattsPerDollar);

            ReproducedFigure Row(Metric metric, double publishedValue, Func<Assessment, double?> value) =>
                new($"rank {place + 1} by power per cost", metric, RestsOn.StandIn)
                {
                    Published = publishedValue,
                    Obtained = original
                        .Archive.OrderByDescending(WattsPerDollar)
                        .Select(value)
                        .ElementAtOrDefault(place),
                    Memetic = memetic.Archive.OrderByDescending(WattsPerDollar).Select(value).ElementAtOrDefault(place),
                };
        }
    }

    private static double? WattsPerDollar(Assessment member) => 1000 * member.MeanPowerKw / member.Cost;

    private static Assessment? MemberWith(int turbines, RunOutcome outcome) =>
        Array.Find(outcome.Archive, member => member.Layout.Count == turbines);
}
