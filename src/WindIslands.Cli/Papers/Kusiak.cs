namespace WindIslands.Cli.Papers;

internal static class Kusiak
{
    /// <summary>Equation 18 multiplies the mean power by the width of a direction bin in degrees.</summary>
    private const double PapersUnit = 15;

    /// <summary>Published data: Tables 3 and 4, for two to six turbines.</summary>
    private static readonly double[][] Published =
    [
        [28_083.42, 42_101.06, 56_057.77, 69_922.97, 83_758.79],
        [14_631.21, 21_925.16, 29_113.71, 36_316.23, 43_195.84],
    ];

    public static Paper Paper { get; } =
        new(
            "kusiak",
            "Kusiak and Song (2010), Design of wind farm layout for maximum wind energy capture",
            "spea-es",
            Experiments,
            [
                "Power is in the paper's unit, which is 15 times the mean power in kW.",
                "Two unwaked turbines give 14,630.76 in scenario 2 as it is printed, so its published 14,631.21 cannot be reached.",
                "The paper finds no feasible layout of seven turbines, though they fit.",
            ]
        );

    private static async IAsyncEnumerable<Comparison> Experiments(Bench bench)
    {
        foreach (var (index, published) in Published.Index())
        {
            for (var turbines = 2; turbines <= 8; turbines++)
            {
                var setup = new Setup(
                    $"scenario {index + 1}, {turbines} turbines",
                    $"kusiak-{index + 1}",
                    $"turbines={turbines}",
                    "search.spea-es.rescue=none"
                );
                var (own, memetic) = (await bench.Paper(setup, 100), await bench.Memetic(setup));
                yield return new(
                    setup.Label,
                    "power",
                    "",
                    2,
                    1,
                    turbines <= 6 ? published[turbines - 2] : null,
                    PapersUnit * own.Best?.MeanPowerKw,
                    PapersUnit * memetic.Best?.MeanPowerKw
                );
            }
        }
    }
}
