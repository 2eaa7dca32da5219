using System.Runtime.CompilerServices;
using WindIslands.Farm;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Moves;
using WindIslands.Search.Operators;
using WindIslands.Search.Placement;
using WindIslands.Search.Pricing;
using WindIslands.Search.Problems;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>
/// Simulated annealing of a layout. A visit lifts one turbine and tries it in several
/// places, which costs half as much per trial as moving a different turbine each time.
/// </summary>
/// <param name="step">The first typical step, in metres.</param>
internal sealed class Annealer(
    Problem problem,
    PlacementRules rules,
    Scalarisation scalarisation,
    MovingLayout layout,
    RandomStream random,
    double step
)
{
    // A visit's trials: steps nearby, jumps to anywhere, and lifting the turbine and putting it down.
    private const int StepsPerVisit = 6;
    private const int JumpsPerVisit = 2;
    private const int HandlingTrials = 2;
    private const int TrialsPerVisit = StepsPerVisit + JumpsPerVisit + HandlingTrials;

    private const double TargetAcceptance = 0.25;

    /// <summary>The share by which the step changes for each accepted step more or fewer than the target.</summary>
    private const double StepAdaptation = 0.01;
    private const double LongestStepInDiameters = 10;

    /// <summary>How often a turbine on the site's edge steps along it, and not freely.</summary>
    private const double SlideShare = 0.7;
    private const double OnEdgeMetres = 0.01;

    /// <summary>How often a visit is followed by trying one more turbine, where the count is free.</summary>
    private const double AdditionShare = 0.5;

    /// <summary>How often a visit is followed by a move among the types, where there are several.</summary>
    private const double TypeMoveShare = 0.25;

    /// <summary>Draws, for each turbine, after which a focus is taken to be empty.</summary>
    private const int FocusDrawsPerTurbine = 4;

    /// <summary>A loss of this many temperatures is as good as never accepted.</summary>
    private const double HopelessLoss = 12;

    private readonly MoveScorer _scorer = layout.Scorer;
    private readonly MovePricer _pricer = new(scalarisation, layout);
    private readonly double _leastStep = problem.Space.LeastStep;
    private readonly TypeMoves? _typeMoves = rules.Mix.HasSeveralTypes
        ? new(rules, scalarisation, layout, random)
        : null;
    private readonly TurbineCount _counts = scalarisation.Counts;
    private readonly double _longestStep =
        LongestStepInDiameters * Math.Max(problem.Scale.Diameter, problem.Space.LeastStep);

    // The turbine being visited, and the merit that it brings where it is.
    private Turbine _visited;
    private double _merit;
    private double _temperature;

    /// <summary>The typical step in metres. It follows the temperature by keeping the acceptance steady.</summary>
    public double Step { get; private set; } = step;

    public long Trials { get; private set; }

    /// <summary>Makes about so many trials, and at least one visit. Temperatures are in MWh a year.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(long trials, double firstTemperature, double lastTemperature, Disc focus)
    {
        var visits = Math.Max(1, trials / TrialsPerVisit);
        for (var visit = 0L; visit < visits; visit++)
        {
            _temperature = firstTemperature + (lastTemperature - firstTemperature) * visit / visits;
            Visit(DrawTurbine(focus));
            if (_scorer.Count < _counts.Max && random.Chance(AdditionShare))
                TryAdding();
            if (_typeMoves is not null && random.Chance(TypeMoveShare))
                Trials += _typeMoves.TryOne(Accepts);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int DrawTurbine(Disc focus)
    {
        var turbines = _scorer.Turbines;
        var index = random.Below(turbines.Length);
        var draws = FocusDrawsPerTurbine * turbines.Length;
        for (var draw = 0; draw < draws && !focus.Holds(turbines[index].Position); draw++)
            index = random.Below(turbines.Length);
        return index;
    }

    /// <summary>At the last temperature, or before any run at none. Unless it is dropped, the turbine is then the scorer's last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Visit(int index)
    {
        _visited = _scorer.Turbines[index];
        var gain = _scorer.Remove(index);
        _pricer.Keep(_scorer.Turbines);
        _merit = gain - _pricer.PriceWith(_visited);
        Trials += HandlingTrials;

        TryJumps();
        TrySteps();

        // The visited turbine is out of the scorer, so this count is that without it.
        var isDropped = _scorer.Count >= _counts.Min && Accepts(MeritWithout() - _merit);
        if (!isDropped)
            _scorer.Add(_visited);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryAdding()
    {
        if (rules.Mix.Draw(_scorer.Turbines, random) is not { } type)
            return;
        _visited = _visited with { Type = type };
        _pricer.Keep(_scorer.Turbines);
        _merit = double.NegativeInfinity;
        TryJumps();
        if (Accepts(_merit - MeritWithout()))
            _scorer.Add(_visited);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TryJumps()
    {
        var space = rules.Spaces[_visited.Type];
        for (var jump = 0; jump < JumpsPerVisit; jump++)
            TryPlace(space.Sample(random));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TrySteps()
    {
        var space = rules.Spaces[_visited.Type];
        var toEdge = space.ProjectToEdge(_visited.Position).SquaredDistanceTo(_visited.Position);
        var isOnEdge = toEdge < OnEdgeMetres * OnEdgeMetres;
        var accepted = 0;
        for (var i = 0; i < StepsPerVisit; i++)
        {
            var target = _visited.Position + DrawStride();
            var slides = isOnEdge && random.Chance(SlideShare);
            if (TryPlace(slides ? space.ProjectToEdge(target) : space.Project(target)))
                accepted++;
        }
        var surplus = accepted - TargetAcceptance * StepsPerVisit;
        Step = Math.Clamp(Step * (1 + StepAdaptation * surplus), _leastStep, _longestStep);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryPlace(Point place)
    {
        if (place == _visited.Position)
            return false;
        var candidate = _visited.At(place);
        var gain = rules.Gain(_scorer, candidate);
        if (double.IsNegativeInfinity(gain))
            return false;
        Trials++;
        var merit = gain - _pricer.PriceWith(candidate);
        if (!Accepts(merit - _merit))
            return false;
        _visited = candidate;
        _merit = merit;
        return true;
    }

    private double MeritWithout() => -_pricer.PriceWithout(_visited);

    /// <summary>The Metropolis rule, sparing the exponential where the chance is nil.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Accepts(double change) =>
        change >= 0
        || (change > -HopelessLoss * _temperature && random.Uniform() < Portable.Exp(change / _temperature));

    /// <summary>Lengths have a heavy tail, since some turbines sit in narrow valleys and others on plains.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Point DrawStride()
    {
        const double LeastDivisor = 0.1;
        const double DivisorRange = 0.5;
        var length = Step / (LeastDivisor + DivisorRange * random.Uniform());
        return new Point(random.Uniform() - random.Uniform(), random.Uniform() - random.Uniform()) * length;
    }
}
