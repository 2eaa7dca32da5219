using WindIslands.Farm.Layouts;
using WindIslands.Search.Islands;
using WindIslands.Search.Populations;
using WindIslands.Search.Problems;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>
/// Brings a layout that regions have annealed within its limits on loads. Regions that move at once can together pass a
/// limit that each keeps, so this job takes the whole farm, and moves only the turbines that add to an excess.
/// </summary>
/// <param name="Best">It sets what energy is worth in money.</param>
internal sealed record SettlingJob(Offspring Offspring, Individual Best, ulong Random) : IJob<Improvement>
{
    private const int RoundsPerSettling = 40;
    private const double ShortestStepInDiameters = 0.002;
    private const double LongestStepInDiameters = 0.5;

    public Improvement Run(Workspace workspace)
    {
        var (problem, scorer, random) = (workspace.Problem, workspace.Scorer, new RandomStream(Random));
        var aim = Scalarisation.Alone(problem, Best.Design(), Best.Score.EnergyMwh);
        aim = Curtailment.Typical(problem, held: [])?.Guiding(aim, Offspring.Layout) ?? aim;
        var trials = 0L;
        workspace.Load(Offspring.Layout, Offspring.Connections);
        scorer.Refocus(strictness: 1);
        for (var settling = 0; settling < Offspring.MostSettlings && scorer.Tighten(); settling++)
        {
            var offenders = scorer.ToLayout().ToList();
            for (var round = 0; round < RoundsPerSettling; round++)
                offenders = [.. offenders.Where(AddsToExcess).SelectMany(Moved)];
        }
        var settled = Offspring with
        {
            Layout = scorer.ToLayout(),
            Connections = workspace.Connections(),
            Age = Offspring.Age + 1,
        };
        return new(settled, Finished: null, trials);

        bool AddsToExcess(Turbine turbine)
        {
            // Sums that a turbine leaves and joins again differ in their last bits.
            const double Rounding = 1e-9;
            var penalty = scorer.Penalty;
            if (penalty == 0)
                return false;
            scorer.Remove(scorer.Turbines.IndexOf(turbine));
            var adds = scorer.Penalty < (1 - Rounding) * penalty;
            scorer.Add(turbine);
            return adds;
        }

        // Empty where it is dropped.
        Turbine[] Moved(Turbine turbine)
        {
            var step = problem.Scale.Diameter * random.LogUniform(ShortestStepInDiameters, LongestStepInDiameters);
            var annealer = new Annealer(
                problem,
                problem.Rules,
                aim,
                workspace.Moving,
                random,
                Math.Max(step, problem.Space.LeastStep)
            );
            var count = scorer.Count;
            annealer.Visit(scorer.Turbines.IndexOf(turbine));
            trials += annealer.Trials;
            return scorer.Count == count ? [scorer.Turbines[^1]] : [];
        }
    }
}
