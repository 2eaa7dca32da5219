using WindIslands.Farm.Wind;
using WindIslands.Search.Assessments;

namespace WindIslands.Cli.Papers;

internal static class Khanali
{
    /// <summary>Published data: Tables 3 to 5. The last column of Table 3 is headed 250, but the text and Figure 8 say 500.</summary>
    private static readonly Experiment[] Published =
    [
        new("1: 500 generations of 250", 500, 250, [], 50, 9228.2, 88.63, 33.5),
        new("1: 500 generations of 500", 500, 500, [], 51, 9418.6, 88.69, 34.18),
        new("1: 1,000 generations of 500", 1000, 500, [], 51, 9422.4, 88.72, 34.18),
        new("2: wakes 20 cells long", 1000, 500, ["wake.max_distance=5592"], 50, 9205.2, 88.41, 33.54),
        new(
            "3: cells 372.8 × 186.4 m",
            1000,
            500,
            ["site.grid.dx=372.8", "site.grid.dy=186.4"],
            56,
            10_441,
            89.54,
            37.41
        ),
        new(
            "3: cells 186.4 × 372.8 m",
            1000,
            500,
            ["site.grid.dx=186.4", "site.grid.dy=372.8"],
            48,
            8834.9,
            88.39,
            32.29
        ),
    ];

    public static Paper Paper { get; } =
        new(
            "khanali",
            "Khanali, Ahmadzadegan, Omid, Keyhani Nasab and Chau (2018), Optimizing layout of wind farm turbines using genetic algorithms in Tehran province, Iran",
            "ga",
            Experiments,
            [
                "The rose is a stand-in with the paper's mean power, taken here in steps of 10° so that its 2.4 million layouts can be scored in minutes.",
                "Assumed: the thrust, the base cell of 279.6 m, and a root sum of squares over every wake within the effective distance.",
                "The paper's kW/year is mean power in kW. Its objective is printed as 0.0036 throughout; here it is its cost over its power.",
            ]
        );

    private static async IAsyncEnumerable<Comparison> Experiments(Bench bench)
    {
        var memeticBySite = new Dictionary<string, Assessment>();
        foreach (var experiment in Published)
        {
            var setup = new Setup(
                experiment.Label,
                "kahrizak",
                [.. experiment.Sets, $"search.ga.population={experiment.Population}"]
            )
            {
                Change = study => study with { Wind = InStepsOfTen(study.Wind) },
            };
            var own = (await bench.Paper(setup, experiment.Generations)).Best!;
            var site = string.Join(' ', experiment.Sets);
            if (!memeticBySite.TryGetValue(site, out var memetic))
                memeticBySite[site] = memetic = (await bench.Memetic(setup)).Best!;

            Comparison Row(
                string figure,
                int decimals,
                int better,
                double published,
                Func<Assessment, double?> value
            ) =>
                new(
                    experiment.Label,
                    figure,
                    Comparison.StandIn,
                    decimals,
                    better,
                    published,
                    value(own),
                    value(memetic)
                );
            yield return Row("turbines", 0, 0, experiment.Turbines, best => best.Layout.Length);
            yield return Row("power, kW", 1, 0, experiment.Kw, best => best.MeanPowerKw);
            yield return Row("efficiency, %", 2, 0, experiment.Efficiency, best => 100 * best.Efficiency);
            yield return Row("cost per kW", 6, -1, experiment.Cost / experiment.Kw, best =>
                best.Cost / best.MeanPowerKw
            );
        }
    }

    private static WindTable InStepsOfTen(WindTable wind) =>
        WindTable.Of(wind.Cases().Select(c => (Math.Round(c.Direction / 10) * 10, c.Speed, c.Probability)));

    private sealed record Experiment(
        string Label,
        int Generations,
        int Population,
        string[] Sets,
        int Turbines,
        double Kw,
        double Efficiency,
        double Cost
    );
}
