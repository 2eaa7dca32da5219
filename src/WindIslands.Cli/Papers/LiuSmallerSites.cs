using WindIslands.Engine.Results;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Moves;
using WindIslands.Farm.Sites;
using WindIslands.Search.Studies;

namespace WindIslands.Cli.Papers;

/// <summary>Liu and Wang, sections V and VI: the same grid with ever smaller cells.</summary>
internal static class LiuSmallerSites
{
    private const int Turbines = 16;
    private const double FullCellMetres = 200;
    private const double West = 270;

    /// <summary>Published data: in one wind of 5 m/s, cells of this size lose nothing.</summary>
    private const double LosslessCellMetres = 160;
    private const double LightWind = 5;

    private static readonly Metric PowerLost = new("power lost, %", Decimals: 3, Better.Lower);
    private static readonly Metric FitError = new("largest error, % of power", Decimals: 3);
    private static readonly Metric LineLoss = new("a line's loss against it, %", Decimals: 2);

    /// <summary>The figures' axes are not in the text, so these sizes are assumed.</summary>
    private static readonly double[] CellSizes = [FullCellMetres, 180, 170, LosslessCellMetres, 145, 130, 120, 100];

    private static readonly double[] OneWindSpeeds = [LightWind, 12];

    /// <summary>Published data: Figure 12, which follows the fit.</summary>
    private static readonly (double CellMetres, double PercentLost)[] PublishedLosses = [(145, 0.325), (120, 5)];

    public static async IAsyncEnumerable<ReproducedFigure> Experiments(ExperimentRunner runner)
    {
        await foreach (var row in InCase4(runner))
            yield return row;
        foreach (var speed in OneWindSpeeds)
        {
            foreach (var cellMetres in CellSizes)
                yield return await InOneWind(runner, speed, cellMetres);
        }
    }

    /// <summary>Figures 10 to 12, and 16.</summary>
    private static async IAsyncEnumerable<ReproducedFigure> InCase4(ExperimentRunner runner)
    {
        List<OutcomePair> sweep = [];
        foreach (var cellMetres in CellSizes)
        {
            var experiment = new Experiment($"case 4, {cellMetres} m cells", "liu-4")
            {
                Change = study => WithCells(study, cellMetres),
            };
            var outcomes = await runner.RunBoth(experiment, Liu.Generations);
            sweep.Add(outcomes);
            if (cellMetres < FullCellMetres)
            {
                yield return new(experiment.Label, PowerLost, RestsOn.StandIn)
                {
                    Obtained = PercentLost(Mwh(outcomes.Original), against: Mwh(sweep[0].Original)),
                    Memetic = PercentLost(Mwh(outcomes.Memetic), against: Mwh(sweep[0].Memetic)),
                };
            }
            yield return LineRow(experiment, outcomes);
        }
        foreach (var row in FitRows(sweep))
            yield return row;
    }

    private static IEnumerable<ReproducedFigure> FitRows(List<OutcomePair> sweep)
    {
        var original = new CubicFit(CellSizes, [.. sweep.Select(pair => Mwh(pair.Original))]);
        var memetic = new CubicFit(CellSizes, [.. sweep.Select(pair => Mwh(pair.Memetic))]);
        foreach (var (cellMetres, percentLost) in PublishedLosses)
        {
            yield return new($"case 4, cubic fit at {cellMetres} m", PowerLost, RestsOn.StandIn)
            {
                Published = percentLost,
                Obtained = PercentLost(original.At(cellMetres), against: original.At(FullCellMetres)),
                Memetic = PercentLost(memetic.At(cellMetres), against: memetic.At(FullCellMetres)),
            };
        }
        yield return new("case 4, cubic fit", FitError, RestsOn.StandIn)
        {
            Obtained = 100 * original.LargestError / original.At(FullCellMetres),
            Memetic = 100 * memetic.LargestError / memetic.At(FullCellMetres),
        };
    }

    /// <summary>Figures 13 and 14.</summary>
    private static async Task<ReproducedFigure> InOneWind(ExperimentRunner runner, double speed, double cellMetres)
    {
        var experiment = new Experiment($"one wind of {speed} m/s, {cellMetres} m cells", "liu-1")
        {
            Change = study => WithCells(study, cellMetres) with { Wind = Experiment.SteadyWind(West, speed) },
        };
        var outcome = await runner.RunOriginal(experiment, Liu.Generations);
        return new(experiment.Label, Liu.Efficiency, RestsOn.Assumption)
        {
            Published = speed == LightWind && cellMetres >= LosslessCellMetres ? 100 : null,
            Obtained = 100 * outcome.Best!.Efficiency,
        };
    }

    /// <summary>What the turbines lose by standing evenly along the grid's western edge.</summary>
    private static ReproducedFigure LineRow(Experiment experiment, OutcomePair optimised)
    {
        var study = experiment.ReadStudy();
        var grid = study.Site.Grid!;
        var length = (grid.Ny - 1) * grid.Dy;
        var line = Enumerable.Range(0, Turbines).Select(i => new Point(grid.X0, grid.Y0 + length * i / (Turbines - 1)));
        var lineMwh = study.EnergyModel().Aep(Layout.At([.. line])).NetMwh;
        return new(experiment.Label, LineLoss, RestsOn.StandIn)
        {
            Obtained = PercentLost(lineMwh, against: Mwh(optimised.Original)),
            Memetic = PercentLost(lineMwh, against: Mwh(optimised.Memetic)),
        };
    }

    /// <summary>The paper has no spacing rule, which matters once a cell is smaller than a rotor.</summary>
    private static Study WithCells(Study study, double cellMetres)
    {
        var scaled = new SiteScaling(study.Site, cellMetres / FullCellMetres).ScaledSite();
        return study with { Site = scaled with { Spacing = 0 } };
    }

    private static double Mwh(RunOutcome outcome) => outcome.Best!.Aep.NetMwh;

    private static double PercentLost(double mwh, double against) => 100 * (1 - mwh / against);
}

/// <summary>The polynomial of third order that comes closest to some points, by least squares.</summary>
internal sealed class CubicFit
{
    private const int Terms = 4;

    private readonly double _centre;
    private readonly double[] _coefficients;

    public CubicFit(double[] xs, double[] ys)
    {
        _centre = xs.Average();
        var powers = Enumerable.Range(0, Terms).Select(power => Array.ConvertAll(xs, x => Term(x, power)));
        var leastSquares = new LeastSquares([.. powers]);
        _coefficients = leastSquares.Fit(ys);
        LargestError = leastSquares.Residual(ys).Max(Math.Abs);
    }

    public double LargestError { get; }

    public double At(double x) => _coefficients.Select((coefficient, power) => coefficient * Term(x, power)).Sum();

    /// <summary>About the centre, where the powers are far from parallel.</summary>
    private double Term(double x, int power) => Math.Pow(x - _centre, power);
}
