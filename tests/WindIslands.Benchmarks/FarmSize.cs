using BenchmarkDotNet.Attributes;
using WindIslands.Farm.Energy;
using WindIslands.Farm.Moves;
using WindIslands.Farm.Sites;
using WindIslands.Search.Assessments;

namespace WindIslands.Benchmarks;

/// <summary>How costs grow with the farm: Horns Rev's turbine, wind and density on a jittered square grid.</summary>
public class FarmSize
{
    private const double Pitch = 560;

    private readonly Random _random = new(1);
    private FarmSolver _solver = null!;
    private MoveScorer _scorer = null!;
    private Point[] _layout = [];

    [Params(80, 800)]
    public int Turbines { get; set; }

    [GlobalSetup]
    public void Load()
    {
        var side = (int)Math.Ceiling(Math.Sqrt(Turbines));
        _layout = [.. Enumerable.Range(0, Turbines).Select(i => new Point(i % side, i / side) * Pitch + Jitter(200))];
        var model = Assessment.ModelOf(ReferenceStudies.Read("hornsrev1-gaussian"));
        _solver = model.NewSolver(Turbines);
        _scorer = new MoveModel(model, default).NewScorer(Turbines);
        _scorer.Reset(_layout);
    }

    [Benchmark]
    public double Evaluate() => _solver.Solve(_layout);

    /// <summary>The annealer's visit to one turbine: lift it, try eight places, put it back.</summary>
    [Benchmark(OperationsPerInvoke = 10)]
    public double Move()
    {
        var turbine = _random.Next(Turbines);
        var place = _scorer.Layout[turbine];
        var sum = _scorer.Remove(turbine);
        for (var trial = 0; trial < 8; trial++)
            sum += _scorer.Gain(place + Jitter(100), 0);
        return sum + _scorer.Add(place);
    }

    private Point Jitter(double metres) => new Point(_random.NextDouble() - 0.5, _random.NextDouble() - 0.5) * metres;
}
