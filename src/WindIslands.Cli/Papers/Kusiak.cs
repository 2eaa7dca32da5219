namespace WindIslands.Cli.Papers;

internal static class Kusiak
{
    private const int Generations = 100;
    private const int FewestTurbines = 2;
    private const int MostTurbines = 8;

    /// <summary>Equation 18 multiplies the mean power by the width of a direction bin in degrees.</summary>
    private const double PapersUnit = 15;

    private static readonly Metric Power = new("power", Decimals: 2, Better.Higher);

    /// <summary>Published data: Tables 3 and 4, for two to six turbines.</summary>
    private static readonly (int Scenario, double?[] Powers)[] Published =
    [
        (Scenario: 1, Powers: [28_083.42, 42_101.06, 56_057.77, 69_922.97, 83_758.79]),
        (Scenario: 2, Powers: [14_631.21, 21_925.16, 29_113.71, 36_316.23, 43_195.84]),
    ];

    public static Paper Paper { get; } =
        new(
            Name: "kusiak",
            Citation: "Kusiak and Song (2010), Design of wind farm layout for maximum wind energy capture",
            Algorithm: "spea-es",
            Experiments,
            Notes:
            [
                "Power is in the paper's unit, which is 15 times the mean power in kW.",
                "Two unwaked turbines give 14,630.76 in scenario 2 as it is printed, "
                    + "so its published 14,631.21 cannot be reached.",
                "The paper finds no feasible layout of seven turbines, though they fit.",
            ]
        );

    private static async IAsyncEnumerable<Comparison> Experiments(ExperimentRunner runner)
    {
        foreach (var (scenario, powers) in Published)
        {
            for (var turbines = FewestTurbines; turbines <= MostTurbines; turbines++)
            {
                var experiment = new Experiment(
                    Label: $"scenario {scenario}, {turbines} turbines",
                    Case: $"kusiak-{scenario}",
                    Overrides: [$"turbines={turbines}", "search.spea-es.rescue=none"]
                );
                var (original, memetic) = await runner.RunBoth(experiment, Generations);
                yield return new(experiment.Label, Power, RestsOn.PaperAlone)
                {
                    Published = powers.ElementAtOrDefault(turbines - FewestTurbines),
                    Obtained = PapersUnit * original.Best?.MeanPowerKw,
                    Memetic = PapersUnit * memetic.Best?.MeanPowerKw,
                };
            }
        }
    }
}
