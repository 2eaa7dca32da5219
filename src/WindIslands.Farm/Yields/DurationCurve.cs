using WindIslands.Farm.Energy;
using WindIslands.Farm.Layouts;

namespace WindIslands.Farm.Yields;

/// <summary>
/// How long a farm runs at each share of its rated power, and what wakes take meanwhile. It tells what a farm like it, of
/// any size, would export under a limit.
/// </summary>
internal sealed class DurationCurve : IOutputMeter
{
    private const int Steps = 256;

    private readonly EnergyModel _model;
    private readonly int _turbines;
    private readonly (int Type, int Count)[] _types;
    private readonly double _ratedKw;
    private readonly FreeStream[] _freeStreams;

    // By step of output: sums over the flow cases below it, for each rated kW.
    private readonly double[] _weights = new double[Steps + 2];
    private readonly double[] _mwh = new double[Steps + 2];
    private readonly double[] _wakeLossMwh = new double[Steps + 2];

    public DurationCurve(EnergyModel model, Layout farm, FarmSolver solver)
    {
        (_model, _turbines) = (model, farm.Count);
        _types = [.. farm.CountBy(turbine => turbine.Type).Select(type => (type.Key, type.Value))];
        _freeStreams = [.. _types.Select(each => model.TypicalFreeStream(each.Type))];
        _ratedKw = farm.Sum(turbine => model.Types[turbine.Type].Type.RatedKw());
        solver.Solve(farm, Range.All, this);
        for (var step = 1; step < _mwh.Length; step++)
        {
            _weights[step] += _weights[step - 1];
            _mwh[step] += _mwh[step - 1];
            _wakeLossMwh[step] += _wakeLossMwh[step - 1];
        }
    }

    /// <summary>A year, after wakes, for each rated kW.</summary>
    public double MwhPerKw => _mwh[^1];

    /// <summary>A year.</summary>
    public double ExportedMwh(double ratedKw, double limitKw)
    {
        var above = StepAbove(limitKw / ratedKw);
        return ratedKw * _mwh[above] + limitKw * (_weights[^1] - _weights[above]);
    }

    /// <summary>The share of the wake loss that falls below the limit. The rest would have been curtailed anyway.</summary>
    public double ShareOfWakesThatCount(double ratedKw, double limitKw) =>
        _wakeLossMwh[^1] > 0 ? _wakeLossMwh[StepAbove(limitKw / ratedKw)] / _wakeLossMwh[^1] : 1;

    public void Add(DirectionOutput output)
    {
        var speeds = _model.Inflows[output.Direction].Speeds;
        for (var s = 0; s < speeds.Length; s++)
        {
            var (kw, unwakedKw) = (0.0, 0.0);
            for (var turbine = 0; turbine < _turbines; turbine++)
                kw += output.KwOf(turbine)[s];
            for (var i = 0; i < _types.Length; i++)
            {
                var speed = speeds[s] * _freeStreams[i].SpeedUps[output.Direction];
                unwakedKw += _types[i].Count * _model.Types[_types[i].Type].Table.Power(speed, out _);
            }
            var (step, weight) = (1 + (int)Math.Min(kw / _ratedKw * Steps, Steps), output.Weights[s]);
            _weights[step] += weight;
            _mwh[step] += weight * kw / _ratedKw;
            _wakeLossMwh[step] += weight * Math.Max(0, unwakedKw - kw) / _ratedKw;
        }
    }

    private static int StepAbove(double shareOfRated) => (int)Math.Min(shareOfRated * Steps + 0.5, Steps + 1);
}
