using WindIslands.Farm.Cables;
using WindIslands.Farm.Energy;
using WindIslands.Farm.Settings;

namespace WindIslands.Farm.Yields;

/// <summary>The most that the grid connection takes. The farm's output is capped at it in every flow case.</summary>
internal sealed record ExportLimit(double Kw) : IStudyPart
{
    public static string Key => "export_limit";
}

/// <summary>
/// Follows a farm's output to the grid: less the cables' heat, and then capped. The heat goes with the square of the power
/// and the cap with its peaks, so neither follows from the mean.
/// </summary>
internal sealed class Delivery : IOutputMeter
{
    private readonly int[] _running;
    private readonly double _limitKw;

    /// <summary>Each after all that feed it. Empty where no heat is modelled.</summary>
    private readonly (int Turbine, int Parent, double HeatPerKwSquared)[] _cables = [];

    /// <summary>By speed: the kW in each turbine's cable, then the farm's, then its heat.</summary>
    private double[] _scratch = [];

    private double _madeMwh;
    private double _heatMwh;
    private double _curtailedMwh;

    /// <param name="running">For each turbine that is solved, its index in the farm. One that is stopped is not.</param>
    /// <param name="cables">Null to leave their heat out.</param>
    public Delivery(int[] running, ExportLimit? limit, CableRules? rules, CableSchedule? cables)
    {
        _running = running;
        _limitKw = limit?.Kw ?? double.PositiveInfinity;
        if (cables is null || rules is null)
            return;
        _cables =
        [
            .. cables
                .Runs.Index()
                .OrderBy(run => run.Item.Load)
                .Select(run =>
                    (
                        run.Index,
                        cables.Network.Cables[run.Index].Parent,
                        rules.HeatPerMetre(rules.Types[run.Item.Type]) * run.Item.Metres
                    )
                ),
        ];
    }

    /// <summary>The share of the energy that reaches the substations.</summary>
    public double AfterCables => Kept(_heatMwh);

    /// <summary>The share that the grid takes.</summary>
    public double AfterLimit => Kept(_heatMwh + _curtailedMwh);

    public void Add(DirectionOutput output)
    {
        var weights = output.Weights;
        var speeds = weights.Length;
        if (_scratch.Length < (_cables.Length + 2) * speeds)
            _scratch = new double[(_cables.Length + 2) * speeds];
        Array.Clear(_scratch);
        var farmKw = Row(_cables.Length);
        var heatKw = Row(_cables.Length + 1);

        for (var turbine = 0; turbine < _running.Length; turbine++)
        {
            AddTo(farmKw, output.KwOf(turbine));
            if (_cables is not [])
                output.KwOf(turbine).CopyTo(Row(_running[turbine]));
        }
        foreach (var (turbine, parent, heatPerKwSquared) in _cables)
        {
            var carried = Row(turbine);
            for (var s = 0; s < speeds; s++)
                heatKw[s] += heatPerKwSquared * carried[s] * carried[s];
            if (parent >= 0)
                AddTo(Row(parent), carried);
        }
        for (var s = 0; s < speeds; s++)
        {
            var heat = Math.Min(heatKw[s], farmKw[s]);
            _madeMwh += weights[s] * farmKw[s];
            _heatMwh += weights[s] * heat;
            _curtailedMwh += weights[s] * Math.Max(0, farmKw[s] - heat - _limitKw);
        }

        Span<double> Row(int index) => _scratch.AsSpan(index * speeds, speeds);
    }

    private static void AddTo(Span<double> sums, ReadOnlySpan<double> terms)
    {
        for (var s = 0; s < sums.Length; s++)
            sums[s] += terms[s];
    }

    /// <summary>As a share, since on a resource grid the mean weights give only nearly the farm's energy.</summary>
    private double Kept(double lostMwh) => _madeMwh > 0 ? 1 - lostMwh / _madeMwh : 1;
}
