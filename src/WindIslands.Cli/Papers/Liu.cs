using WindIslands.Farm.Sites;
using WindIslands.Farm.Wind;
using WindIslands.Search.Assessments;

namespace WindIslands.Cli.Papers;

/// <summary>The published data are those of sections IV to VI.</summary>
internal static class Liu
{
    private const int Generations = 250;
    private const double FullCell = 200;

    public static Paper Paper { get; } =
        new(
            "liu",
            "Liu and Wang, Offshore wind farm layout optimization using adapted genetic algorithm: a different perspective",
            "aga",
            Experiments,
            [
                "Assumed: the rotor, hub height, thrust, roughness and cut-out, and the population's size and shares. "
                    + "Case 4's rose is a stand-in.",
                "Cases 3 and 4 have only 12 directions, and turbines can hide between them. Efficiencies near 100% are an artefact of that.",
                "The paper gives no figure for turbines in a line. The line here runs north to south, across the prevailing wind.",
            ]
        );

    private static async IAsyncEnumerable<Comparison> Experiments(Bench bench)
    {
        var outcomes = new List<(Outcome Own, Outcome Memetic)>();
        foreach (var (number, published) in new[] { (1, 100), (2, 100), (3, 97.24), (4, 97.67) })
        {
            outcomes.Add(await Both(bench, new($"case {number}", $"liu-{number}")));
            var (own, memetic) = outcomes[^1];
            var restsOn = number == 4 ? Comparison.StandIn : Comparison.Assumption;
            yield return new(
                $"case {number}",
                "efficiency, %",
                restsOn,
                2,
                1,
                published,
                100 * own.Best!.Efficiency,
                100 * memetic.Best!.Efficiency
            );
        }

        var conventional = await bench.Paper(
            new("case 1, conventional", "liu-1", "search.aga.variant=conventional"),
            60
        );
        const string ToFull = "generations to 100%";
        yield return new(
            "case 1, adapted",
            ToFull,
            Comparison.Assumption,
            0,
            -1,
            15,
            ToFullEfficiency(outcomes[0].Own),
            ToFullEfficiency(outcomes[0].Memetic)
        );
        yield return new(
            "case 1, conventional",
            ToFull,
            Comparison.Assumption,
            0,
            0,
            null,
            ToFullEfficiency(conventional),
            null
        );
        yield return new(
            "case 1, conventional",
            "efficiency at 60, %",
            Comparison.Assumption,
            2,
            1,
            97.5,
            100 * conventional.Best!.Efficiency,
            null
        );

        var full = outcomes[3];
        foreach (var (cell, published) in new (double, double?)[] { (200, null), (170, null), (145, 0.325), (120, 5) })
        {
            var setup = Shrunk($"case 4, {cell} m cells", "liu-4", cell);
            var (own, memetic) = cell == FullCell ? full : await Both(bench, setup);
            if (cell != FullCell)
                yield return new(
                    setup.Label,
                    "power lost, %",
                    Comparison.StandIn,
                    3,
                    -1,
                    published,
                    Lost(own.Best!, full.Own),
                    Lost(memetic.Best!, full.Memetic)
                );

            var study = setup.Read();
            var grid = study.Site.Grid!;
            Point[] line =
            [
                .. Enumerable.Range(0, 16).Select(i => new Point(grid.X0, grid.Y0 + (grid.Ny - 1) * grid.Dy * i / 15)),
            ];
            var inLine = Assessment.Of(study, Assessment.ModelOf(study), line);
            yield return new(
                setup.Label,
                "a line's loss against it, %",
                Comparison.StandIn,
                2,
                0,
                null,
                Lost(inLine, own),
                Lost(inLine, memetic)
            );
        }

        foreach (var (speed, published) in new (double, double?)[] { (5, 100), (12, null) })
        {
            var shrunk = Shrunk($"one wind of {speed} m/s, 160 m cells", "liu-1", 160);
            var (own, memetic) = await Both(
                bench,
                shrunk with
                {
                    Change = study => shrunk.Change(study) with { Wind = WindTable.Of([(270, speed, 1)]) },
                }
            );
            yield return new(
                shrunk.Label,
                "efficiency, %",
                Comparison.Assumption,
                2,
                1,
                published,
                100 * own.Best!.Efficiency,
                100 * memetic.Best!.Efficiency
            );
        }
    }

    private static async Task<(Outcome Own, Outcome Memetic)> Both(Bench bench, Setup setup) =>
        (await bench.Paper(setup, Generations), await bench.Memetic(setup));

    /// <summary>The paper has no spacing rule, which matters once a cell is smaller than a rotor.</summary>
    private static Setup Shrunk(string label, string name, double cell) =>
        new(label, name)
        {
            Change = study => study with { Site = study.Site.Scaled(cell / FullCell) with { Spacing = 0 } },
        };

    private static double Lost(Assessment layout, Outcome reference) =>
        100 * (1 - layout.Aep.NetMwh / reference.Best!.Aep.NetMwh);

    private static double? ToFullEfficiency(Outcome outcome) =>
        outcome
            .History.Where(row => row.BestAepMwh >= outcome.Best!.Aep.GrossMwh * (1 - 1e-9))
            .Min(row => (int?)row.Generation);
}
