using WindIslands.Farm.Layouts;
using WindIslands.Search.Problems;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>
/// The unit of temperature, in MWh a year: how much a turbine's worth changes, on average, when it moves by a rotor
/// diameter in an unoptimised layout.
/// </summary>
internal static class TemperatureScale
{
    private const int GuidedSamples = 2000;
    private const int ExactSamples = 100;

    /// <summary>
    /// A sample with no wake in it says nothing, so the scale is at least this share of a turbine's energy.
    /// </summary>
    private const double Floor = 5e-4;

    public static double Of(Problem problem)
    {
        var random = new RandomStream(0);
        var scorer = new Workspace(problem).EnergyScorer;
        scorer.Reset(RandomLayout(problem, random));

        var anySpacing = problem.Rules.Spacing.RelaxedBy(double.PositiveInfinity);
        var samples = problem.Guide is null ? ExactSamples : GuidedSamples;
        var sum = 0.0;
        for (var sample = 0; sample < samples; sample++)
        {
            var index = random.Below(scorer.Count);
            var turbine = scorer.Turbines[index];
            var gain = scorer.Remove(index);
            sum += Math.Abs(gain - scorer.Gain(Stepped(problem, turbine, random), anySpacing));
            scorer.Add(turbine);
        }
        return Math.Max(sum / samples, Floor * problem.Scale.TurbineMwh);
    }

    /// <summary>A turbine moved by a diameter, in a random direction.</summary>
    public static Turbine Stepped(Problem problem, Turbine turbine, RandomStream random)
    {
        var step = Math.Max(problem.Scale.Diameter, problem.Space.LeastStep);
        return turbine.At(problem.Space.Project(turbine.Position + Point.Unit(random.Uniform(0, Math.Tau)) * step));
    }

    public static Layout RandomLayout(Problem problem, RandomStream random)
    {
        var count = (problem.Counts.Min + problem.Counts.Max + 1) / 2;
        Layout scattered =
        [
            .. problem.Packing.Take(count).Select(turbine => problem.Rules.Sample(turbine.Type, random)),
        ];
        return problem.Packer.Repair(scattered, random) ?? problem.Packing;
    }
}
