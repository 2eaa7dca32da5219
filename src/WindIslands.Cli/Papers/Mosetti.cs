using WindIslands.Search.Assessments;

namespace WindIslands.Cli.Papers;

internal static class Mosetti
{
    public static Paper Paper { get; } =
        new(
            "mosetti",
            "Mosetti, Poloni and Diviacco (1994), Optimization of wind turbine positioning in large windfarms by means of a genetic algorithm",
            "ga",
            Experiments,
            [
                "This paper was implemented from a summary that gives no set-up and no results. The set-up is that of the later literature.",
            ]
        );

    private static async IAsyncEnumerable<Comparison> Experiments(Bench bench)
    {
        Setup[] setups =
        [
            new("a: one wind", "mosetti-a"),
            new("b: 36 directions", "mosetti-b"),
            new("c: three speeds", "mosetti-c"),
        ];
        foreach (var setup in setups)
        {
            var (own, memetic) = ((await bench.Paper(setup, 500)).Best!, (await bench.Memetic(setup)).Best!);
            Comparison Row(string figure, int decimals, Func<Assessment, double?> value) =>
                new(setup.Label, figure, Comparison.Assumption, decimals, 0, null, value(own), value(memetic));
            yield return Row("turbines", 0, best => best.Layout.Length);
            yield return Row("power, kW", 1, best => best.MeanPowerKw);
            yield return Row("cost per kW", 8, best => best.Cost / best.MeanPowerKw);
        }
    }
}
