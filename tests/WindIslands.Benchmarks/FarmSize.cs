using BenchmarkDotNet.Attributes;
using WindIslands.Farm.Energy;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Moves;
using WindIslands.Search.Studies;

namespace WindIslands.Benchmarks;

/// <summary>How costs grow with the farm: Horns Rev's turbine, wind and density on a jittered square grid.</summary>
public class FarmSize
{
    private const double Pitch = 560;

    private readonly Random _random = new(1);
    private readonly SpacingRule _anySpacing = new([0]);
    private FarmSolver _solver = null!;
    private MoveScorer _scorer = null!;
    private Layout _layout = [];

    [Params(80, 800)]
    public int Turbines { get; set; }

    [GlobalSetup]
    public void Load()
    {
        var side = (int)Math.Ceiling(Math.Sqrt(Turbines));
        _layout = Layout.At(
            Enumerable.Range(0, Turbines).Select(i => new Point(i % side, i / side) * Pitch + Jitter(200))
        );
        var model = ReferenceStudies.Read("hornsrev1-gaussian").EnergyModel();
        _solver = model.NewSolver(Turbines);
        _scorer = MoveGuide.For(model, Bounds.Around([.. _layout.Positions]))!.NewScorer(Turbines);
        _scorer.Reset(_layout);
    }

    [Benchmark]
    public double Evaluate() => _solver.Solve(_layout);

    /// <summary>The annealer's visit to one turbine: lift it, try eight places, put it back.</summary>
    [Benchmark(OperationsPerInvoke = 10)]
    public double Move()
    {
        var turbine = _random.Next(Turbines);
        var place = _scorer.Turbines[turbine];
        var sum = _scorer.Remove(turbine);
        for (var trial = 0; trial < 8; trial++)
            sum += _scorer.Gain(place.At(place.Position + Jitter(100)), _anySpacing);
        return sum + _scorer.Add(place);
    }

    private Point Jitter(double metres) => new Point(_random.NextDouble() - 0.5, _random.NextDouble() - 0.5) * metres;
}
