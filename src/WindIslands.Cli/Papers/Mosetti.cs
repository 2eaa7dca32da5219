using WindIslands.Search.Assessments;

namespace WindIslands.Cli.Papers;

internal static class Mosetti
{
    private const int Generations = 500;

    private static readonly Experiment[] Winds =
    [
        new("a: one wind", "mosetti-a"),
        new("b: 36 directions", "mosetti-b"),
        new("c: three speeds", "mosetti-c"),
    ];

    public static Paper Paper { get; } =
        new(
            Name: "mosetti",
            Citation: "Mosetti, Poloni and Diviacco (1994), Optimization of wind turbine positioning "
                + "in large windfarms by means of a genetic algorithm",
            Algorithm: "ga",
            Experiments,
            Notes:
            [
                "This paper was implemented from a summary that gives no set-up and no results. "
                    + "The set-up is that of the later literature.",
            ]
        );

    private static async IAsyncEnumerable<ReproducedFigure> Experiments(ExperimentRunner runner)
    {
        foreach (var experiment in Winds)
        {
            var (original, memetic) = await runner.RunBoth(experiment, Generations);
            yield return Row(new("turbines", Decimals: 0), best => best.Layout.Count);
            yield return Row(new("power, kW", Decimals: 1), best => best.MeanPowerKw);
            yield return Row(new("cost per mean kW", Decimals: 8), best => best.Cost / best.MeanPowerKw);

            ReproducedFigure Row(Metric metric, Func<Assessment, double?> value) =>
                new(experiment.Label, metric, RestsOn.Assumption)
                {
                    Obtained = value(original.Best!),
                    Memetic = value(memetic.Best!),
                };
        }
    }
}
