using WindIslands.Search.Islands;
using WindIslands.Search.Operators;
using WindIslands.Search.Pareto;
using WindIslands.Search.Problems;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>
/// Breeding for several objectives. The population is the island's front, and each offspring aims at one point of it: a
/// turbine count and, where cable matters, a price for cable.
/// </summary>
internal sealed class FrontBreeding(Problem problem, double recombination) : IBreeding
{
    private readonly ParetoArchive _archive = ParetoArchive.For(problem);
    private readonly int _counts = problem.Counts.Max - problem.Counts.Min + 1;

    public Offspring Conceive(IslandState state, RandomStream random)
    {
        // Each island walks through the counts from its own start, so that together they soon cover them all.
        var turn = state.Generation + state.Island * _counts / problem.Study.Search.Islands;
        var count = problem.Counts.Max - (state.Generation < _counts ? turn % _counts : random.Below(_counts));
        var cableWeight =
            problem.UsesCable && random.Chance(0.85)
                ? problem.Energy.GrossMwhPerTurbine / problem.Study.Turbine.Diameter * random.LogUniform(5e-4, 0.2)
                : 0;

        // The effort is shared among many points, so each anneal is shorter than for a single objective.
        var term = 1 + (int)(state.Generation * random.Uniform(0.5, 1.5) / (10 + Math.Min(_counts, 50)));
        var offspring =
            state.Population.Length > 0 && random.Chance(0.85)
                ? Breed(state.Population, count, cableWeight, term, random)
            : random.Chance(0.5) ? new([], count, term, Heat.Hot)
            : new([], count, term, Heat.Warm) { SeeksLattice = true };
        return offspring with { Heat = Heat.Near(offspring.Heat, random), CableWeight = cableWeight };
    }

    /// <summary>None on a front is fitter, so the newest come first and are the ones to migrate.</summary>
    public Individual[] Survivors(Individual[] population, IEnumerable<Individual> newcomers)
    {
        var unseen = newcomers.Where(newcomer =>
            !Array.Exists(population, member => problem.Objectives.Compare(member, newcomer) == 0)
        );
        Individual[] all = [.. unseen, .. population];
        var feasible = Array.FindAll(all, member => member.Score.IsFeasible);
        return [.. all.Intersect(_archive.Merge(feasible.Length > 0 ? feasible : all))];
    }

    /// <summary>From parents of about the count that are best at this price of cable. Nearby counts thus pass on what they found.</summary>
    private Offspring Breed(Individual[] front, int count, double cableWeight, int term, RandomStream random)
    {
        var parents = front
            .OrderBy(member => Math.Abs(member.Layout.Length - count + random.Below(3) - 1))
            .ThenByDescending(member => member.Score.EnergyMwh - cableWeight * member.Score.CableMetres)
            .Take(4)
            .ToArray();
        return random.Chance(recombination)
            ? new(Crossover.Regional(parents[0].Layout, random.Pick(parents).Layout, random), count, term, Heat.Cool)
            : new(parents[0].Layout, count, term, Heat.Warm);
    }
}
