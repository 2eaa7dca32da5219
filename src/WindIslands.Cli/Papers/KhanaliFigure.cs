using WindIslands.Farm;
using WindIslands.Farm.Energy;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Search.Randomness;
using WindIslands.Search.Studies;

namespace WindIslands.Cli.Papers;

/// <summary>A layout that Khanali et al. draw, with the efficiency that they give it.</summary>
/// <param name="Name">The figure's.</param>
/// <param name="PublishedEfficiency">In per cent.</param>
/// <param name="Overrides">Study keys of its experiment.</param>
/// <param name="Rows">From the top, which is taken as north. A T is a turbine.</param>
internal sealed record KhanaliFigure(string Name, double PublishedEfficiency, string[] Overrides, string[] Rows)
{
    public const string LongWakes = "wake.max_distance=5592";

    private const int RandomLayouts = 200;

    /// <summary>Published data. In the paper's text, Figure 8a lacks a turbine and Figure 8c a column.</summary>
    public static KhanaliFigure[] All { get; } =
    [
        new(
            "Figure 8b",
            PublishedEfficiency: 88.69,
            Overrides: [],
            [
                "..TT.T.T.T",
                "TTTTTT.T.T",
                "TTT..T...T",
                "TT.....T.T",
                "T......TTT",
                "T......T.T",
                "T.T....T.T",
                "T.T....T.T",
                "T.T..TTT.T",
                "TTT.TTTT.T",
            ]
        ),
        new(
            "Figure 10",
            PublishedEfficiency: 88.41,
            Overrides: [LongWakes],
            [
                ".TT.TT.T.T",
                ".TTT.TTT.T",
                "TT.....T.T",
                "TT...T...T",
                ".......T.T",
                "....T..TTT",
                ".T..TTT..T",
                ".TTT..T...",
                "TTTTT...TT",
                "TTT..TT.TT",
            ]
        ),
    ];

    public double EfficiencyPercent(Study study) => EfficiencyPercent(study.EnergyModel(), study.Site.Grid!, Marks());

    /// <summary>
    /// By how many standard deviations it beats random layouts of as many turbines. Under the model that it was
    /// optimised for that is several, whatever the scale of the losses.
    /// </summary>
    public double LeadOverChance(Study study, RandomStream random)
    {
        var model = study.EnergyModel();
        var byChance = new double[RandomLayouts];
        for (var draw = 0; draw < byChance.Length; draw++)
            byChance[draw] = EfficiencyPercent(model, study.Site.Grid!, random.Shuffled(Marks()));
        var mean = byChance.Average();
        var deviation = Math.Sqrt(byChance.Average(efficiency => Portable.Square(efficiency - mean)));
        return (EfficiencyPercent(study) - mean) / deviation;
    }

    private static double EfficiencyPercent(EnergyModel model, Grid grid, char[] marks)
    {
        var cells = Enumerable.Range(0, marks.Length).Where(cell => marks[cell] == 'T');
        var aep = model.Aep(Layout.At([.. cells.Select(CentreOf)]));
        return 100 * aep.NetMwh / aep.GrossMwh;

        Point CentreOf(int cell) => new(grid.X0 + cell % grid.Nx * grid.Dx, grid.Y0 + cell / grid.Nx * grid.Dy);
    }

    /// <summary>Row by row from the south, as a grid numbers its cells.</summary>
    private char[] Marks() => [.. Enumerable.Reverse(Rows).SelectMany(row => row)];
}
