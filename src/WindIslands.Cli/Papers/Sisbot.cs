using WindIslands.Farm.Wind;
using WindIslands.Search.Assessments;

namespace WindIslands.Cli.Papers;

internal static class Sisbot
{
    private const int Generations = 2000;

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

    public static Paper Paper { get; } =
        new(
            "sisbot",
            "Şişbot, Turgut, Tunç and Çamdalı (2010), Optimal positioning of wind turbines on Gökçeada using multi-objective genetic algorithm",
            "moga",
            Experiments,
            [
                "The site is a stand-in: the full grid, which is easier than the paper's with its forbidden cells.",
                "The wind is 8.70 m/s, which the powers of Table VI imply, and not the 8.89 m/s of the text.",
                "The cost model has one constant that the paper leaves out. It is fitted to these six costs.",
            ]
        );

    private static async IAsyncEnumerable<Comparison> Experiments(Bench bench)
    {
        var setup = new Setup("Gökçeada at 8.70 m/s", "gokceada")
        {
            Change = study => study with { Wind = WindTable.Of([(0, 8.70, 1)]) },
        };
        var (one, eight, memetic) = (
            await bench.Paper(setup, Generations),
            await bench.Paper(setup, Generations, islands: 8),
            await bench.Memetic(setup)
        );
        foreach (var (turbines, dollars, kw) in Published)
        {
            Assessment? Member(Outcome outcome) =>
                Array.Find(outcome.Archive, member => member.Layout.Length == turbines);
            var label = $"{turbines} turbines";
            yield return new(
                label,
                "cost, $",
                Comparison.Assumption,
                0,
                0,
                dollars,
                Member(eight)?.Cost,
                Member(memetic)?.Cost
            );
            yield return new(label, "kW, one island", Comparison.StandIn, 1, 1, kw, Member(one)?.MeanPowerKw, null);
            yield return new(
                label,
                "kW, eight islands",
                Comparison.StandIn,
                1,
                1,
                kw,
                Member(eight)?.MeanPowerKw,
                Member(memetic)?.MeanPowerKw
            );
        }
    }
}
