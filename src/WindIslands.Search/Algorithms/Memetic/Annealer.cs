using System.Runtime.CompilerServices;
using WindIslands.Farm.Costs;
using WindIslands.Farm.Moves;
using WindIslands.Farm.Sites;
using WindIslands.Search.Islands;
using WindIslands.Search.Operators;
using WindIslands.Search.Placement;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>
/// Simulated annealing of the layout in a workspace's scorer. A visit lifts one turbine and tries it in several
/// places, which costs half as much per trial as moving a different turbine each time.
/// </summary>
internal sealed class Annealer(Aim aim, Workspace workspace, RandomStream random, double step)
{
    private const int StepsPerVisit = 6;
    private const int JumpsPerVisit = 2;
    private const double TargetAcceptance = 0.25;

    /// <summary>How often a turbine on the site's edge steps along it, and not freely.</summary>
    private const double SlideShare = 0.7;

    private readonly MoveScorer _scorer = workspace.Scorer;
    private readonly Cable? _cable = aim.NeedsCable ? workspace.Cable : null;
    private readonly Ground _ground = aim.Problem.Ground;
    private readonly double _spacing = aim.Problem.Spacing;
    private readonly double _longestStep =
        10 * Math.Max(aim.Problem.Study.Turbine.Diameter, aim.Problem.Ground.LeastStep);

    // The turbine being visited, and the merit of the farm with it there.
    private Point _place;
    private double _merit;
    private double _temperature;

    /// <summary>The typical step in metres, which follows the temperature by keeping the share of accepted steps steady.</summary>
    public double Step { get; private set; } = step;

    public long Trials { get; private set; }

    /// <summary>Makes about so many trials while the temperature, in MWh a year, goes from one value to another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(long trials, double from, double to, Disc focus)
    {
        var visits = Math.Max(1, trials / (StepsPerVisit + JumpsPerVisit + 2));
        for (var visit = 0L; visit < visits; visit++)
        {
            _temperature = from + (to - from) * visit / visits;
            var turbine = random.Below(_scorer.Count);
            for (var tries = 0; tries < 4 * _scorer.Count && !focus.Holds(_scorer.Layout[turbine]); tries++)
                turbine = random.Below(_scorer.Count);
            Visit(turbine);
            if (_scorer.Count < aim.Counts.Max && random.Chance(0.5))
                TryAdding();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Visit(int turbine)
    {
        _place = _scorer.Layout[turbine];
        var gain = _scorer.Remove(turbine);
        var cableWithout = _cable?.Span(_scorer.Layout) ?? 0;
        _merit = gain - CablePrice(_place);

        for (var jump = 0; jump < JumpsPerVisit; jump++)
            Try(_ground.Anywhere(random));

        var onEdge = _ground.Slide(_place).SquaredDistanceTo(_place) < 1e-4;
        var accepted = 0;
        for (var i = 0; i < StepsPerVisit; i++)
        {
            var target = _place + Stride();
            accepted += Try(onEdge && random.Chance(SlideShare) ? _ground.Slide(target) : _ground.Settle(target))
                ? 1
                : 0;
        }
        Step = Math.Clamp(
            Step * (1 + 0.01 * (accepted - TargetAcceptance * StepsPerVisit)),
            _ground.LeastStep,
            _longestStep
        );

        Trials += 2;
        if (_scorer.Count < aim.Counts.Min || !Accepts(MeritWithout(cableWithout) - _merit))
            _scorer.Add(_place);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryAdding()
    {
        var without = MeritWithout(_cable?.Span(_scorer.Layout) ?? 0);
        _merit = double.NegativeInfinity;
        for (var jump = 0; jump < JumpsPerVisit; jump++)
            Try(_ground.Anywhere(random));
        if (Accepts(_merit - without))
            _scorer.Add(_place);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Try(Point place)
    {
        if (place == _place)
            return false;
        var merit = _scorer.Gain(place, _spacing);
        if (double.IsNegativeInfinity(merit))
            return false;
        Trials++;
        merit -= CablePrice(place);
        if (!Accepts(merit - _merit))
            return false;
        (_place, _merit) = (place, merit);
        return true;
    }

    /// <summary>
    /// Without cable the price is the same in every place, so it is left out here and put into <see cref="MeritWithout"/>.
    /// </summary>
    private double CablePrice(Point place) =>
        _cable is null ? 0 : aim.Price(_scorer.Count + 1, _cable.LengthWith(place));

    private double MeritWithout(double cableMetres) =>
        (_cable is null ? aim.Price(_scorer.Count + 1, 0) : 0) - aim.Price(_scorer.Count, cableMetres);

    /// <summary>The Metropolis rule, sparing the exponential where the chance is nil.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Accepts(double change) =>
        change >= 0 || (change > -12 * _temperature && random.Uniform() < Math.Exp(change / _temperature));

    /// <summary>Lengths have a heavy tail, since some turbines sit in narrow valleys and others on plains.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Point Stride()
    {
        var length = Step / (0.1 + 0.5 * random.Uniform());
        return new Point(random.Uniform() - random.Uniform(), random.Uniform() - random.Uniform()) * length;
    }
}
