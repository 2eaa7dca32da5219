using WindIslands.Search.Islands;
using WindIslands.Search.Operators;
using WindIslands.Search.Populations;
using WindIslands.Search.Problems;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>
/// Bred offspring are many and brief, and soon get the best out of the layouts at hand. Those without parents are few
/// and long, and take most of the effort: they are what keeps a long run improving.
/// </summary>
/// <param name="size">Of the population.</param>
internal sealed class SingleObjectiveBreeding(Problem problem, int size, IOperator<IOffspringPlan, Offspring> operators)
    : IBreeding
{
    /// <summary>The longest anneals last about this share of the generations so far.</summary>
    private const double DurationPerGeneration = 0.2;

    private readonly FittestSurvive _survival = new(size, problem);

    public Offspring CreateOffspring(IslandState state, RandomStream random)
    {
        if (state is { Generation: 0, Island: 0 } && problem.Start is { } start)
            return new(start.Layout, start.Layout.Count, Duration: 1, Temperatures.Warm);

        var longest = 1 + state.Generation * DurationPerGeneration * random.Uniform(0.5, 1.5);
        var count = state.Population is [var fittest, ..]
            ? fittest.Layout.Count
            : problem.Counts.Min + random.Below(problem.Counts.Choices());
        return Temperatures.Varied(operators.Apply(new Plan(state.Population, count, longest), random), random);
    }

    public Individual[] Survivors(Individual[] population, IEnumerable<Individual> newcomers) =>
        _survival.Survivors(population, newcomers);

    /// <param name="Longest">The generations of the longest anneal.</param>
    private sealed record Plan(Individual[] Population, int Count, double Longest) : IOffspringPlan
    {
        private const int TournamentSize = 2;

        // Bred offspring get up to the longest anneal divided by these.
        private const int LocalDivisor = 5;
        private const int WholeDivisor = 3;

        public int FullDuration => (int)Longest;

        public bool HasParents => Population.Length >= 2;

        public int DrawLatticeDuration(RandomStream random) => (int)random.LogUniform(1, 1 + Longest);

        public Mating SelectParents(RandomStream random)
        {
            var first = Selection.Tournament(Population.Length, TournamentSize, random);
            var amongOthers = Selection.Tournament(Population.Length - 1, TournamentSize, random);
            var mother = Population[first].Layout;
            var father = Population[amongOthers >= first ? amongOthers + 1 : amongOthers].Layout;
            var localDuration = (int)random.LogUniform(1, 1 + Longest / LocalDivisor);
            return new(mother, () => father, mother.Count, localDuration, (int)(1 + Longest / WholeDivisor));
        }
    }
}
