using WindIslands.Farm;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Moves;
using WindIslands.Search.Problems;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>
/// The distance in metres beyond which other turbines hardly change what a step gains. It is measured, since it differs
/// severalfold between wake models and between roses.
/// </summary>
internal static class WakeReach
{
    private const int Turbines = 16;
    private const int StepsPerTurbine = 6;

    // The distances tried, from a multiple of the spacing upwards.
    private const double NearestInSpacings = 4;
    private const double DistanceRatio = 1.2;
    private const int Distances = 24;

    /// <summary>The root-mean-square error allowed, in units of the temperature scale.</summary>
    private const double Tolerance = 0.05;

    /// <returns>Infinity if even the farthest count.</returns>
    public static double Of(Problem problem, double temperatureScale)
    {
        var random = new RandomStream(0);
        var layout = TemperatureScale.RandomLayout(problem, random);
        var scorer = new Workspace(problem).EnergyScorer;
        var nearest = NearestInSpacings * Math.Max(problem.Rules.Spacing.Widest, problem.Scale.Diameter);
        double[] reaches =
        [
            .. Enumerable.Range(0, Distances).Select(rung => nearest * Portable.Pow(DistanceRatio, rung)),
            double.PositiveInfinity,
        ];
        var squaredErrors = new double[reaches.Length];
        for (var sample = 0; sample < Turbines; sample++)
        {
            var gains = GainsOfSteps(problem, scorer, layout, reaches, random);
            for (var rung = 0; rung < reaches.Length; rung++)
                squaredErrors[rung] += gains[rung].Zip(gains[^1], (near, all) => Portable.Square(near - all)).Sum();
        }
        var allowed = Turbines * StepsPerTurbine * Portable.Square(Tolerance * temperatureScale);

        return reaches[Array.FindIndex(squaredErrors, sum => sum <= allowed)];
    }

    /// <summary>For each reach: what some steps of one random turbine gain among the others within it.</summary>
    private static double[][] GainsOfSteps(
        Problem problem,
        MoveScorer scorer,
        Layout layout,
        double[] reaches,
        RandomStream random
    )
    {
        var anySpacing = problem.Rules.Spacing.RelaxedBy(double.PositiveInfinity);
        var turbine = random.Pick(layout);
        Turbine[] stepped =
        [
            .. Enumerable.Range(0, StepsPerTurbine).Select(_ => TemperatureScale.Stepped(problem, turbine, random)),
        ];
        var waiting = new Queue<Turbine>(layout.Where(other => other != turbine).OrderBy(DistanceTo));
        scorer.Reset([]);
        return Array.ConvertAll(reaches, GainsWithin);

        double DistanceTo(Turbine other) => other.Position.DistanceTo(turbine.Position);

        double[] GainsWithin(double reach)
        {
            while (waiting.TryPeek(out var next) && DistanceTo(next) < reach)
                scorer.Append(waiting.Dequeue());
            var staying = scorer.Gain(turbine, anySpacing);
            return Array.ConvertAll(stepped, moved => scorer.Gain(moved, anySpacing) - staying);
        }
    }
}
