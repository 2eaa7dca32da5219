using WindIslands.Search.Islands;
using WindIslands.Search.Objectives;
using WindIslands.Search.Operators;
using WindIslands.Search.Pareto;
using WindIslands.Search.Populations;
using WindIslands.Search.Problems;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>
/// The population is the island's front, and each offspring aims at one point of it: a turbine count, and a price for
/// whatever is traded against energy at that count, such as cable.
/// </summary>
internal sealed class MultiObjectiveBreeding(Problem problem, IOperator<IOffspringPlan, Offspring> operators)
    : IBreeding
{
    /// <summary>How often a trade-off has a price. The other offspring seek the end with the most energy.</summary>
    private const double PricedShare = 0.85;

    /// <summary>How often cost has the price that one of the objectives puts on it, where one does.</summary>
    private const double OwnWeightShare = 0.4;

    /// <summary>How often a bred offspring steps along a front of types, where their costs differ.</summary>
    private const double RetypedShare = 0.6;

    // What moving a turbine by a diameter may cost, as a share of its energy.
    private const double LowestPrice = 5e-4;
    private const double HighestPrice = 0.2;

    // The effort is shared among many points, so an anneal lasts the generations so far divided by these two's sum.
    private const int DurationDivisor = 10;
    private const int MostCountsInDivisor = 50;

    /// <summary>An island aims at this many times its even share of the counts, so that neighbours overlap.</summary>
    private const double SharesOfCounts = 2;

    private readonly ParetoArchive _archive = new(problem.Objectives, problem.Counts);
    private readonly int _countChoices = problem.Counts.Choices();

    public Offspring CreateOffspring(IslandState state, RandomStream random)
    {
        var count = DrawCount(state, random);
        var weights = Array.ConvertAll(problem.TradeOffs, tradeOff =>
            OwnWeight(tradeOff, state.Population, random) ?? DrawWeight(tradeOff, random)
        );
        var divisor = DurationDivisor + Math.Min(_countChoices, MostCountsInDivisor);
        var duration = 1 + (int)(state.Generation * random.Uniform(0.5, 1.5) / divisor);

        var aim = new Scalarisation(new(count, count), [.. Scalarisation.TradeOffPrices(problem, weights)]);
        var offspring = operators.Apply(new Plan(state.Population, aim, count, duration), random);
        if (problem.Scale.CostDependsOnTypes && offspring.Layout.Count > 0 && random.Chance(RetypedShare))
            offspring = Retyped(offspring, random);
        return Temperatures.Varied(offspring, random) with { TradeOffWeights = weights };
    }

    /// <summary>None on a front is fitter, so the newest come first and are the ones to migrate.</summary>
    public Individual[] Survivors(Individual[] population, IEnumerable<Individual> newcomers)
    {
        Individual[] all = [.. newcomers.Where(IsUnseen), .. population];
        var feasible = Array.FindAll(all, member => member.Score.IsFeasible);

        // Intersect keeps the order of all, newest first, which Merge would lose.
        return [.. all.Intersect(_archive.Merge(feasible.Length > 0 ? feasible : all))];

        bool IsUnseen(Individual newcomer) =>
            !Array.Exists(population, member => problem.Objectives.Compare(member, newcomer) == 0);
    }

    /// <summary>
    /// Each island first walks through the counts from its own start, so together they soon cover all. It then keeps to
    /// its share. The shares follow the ring, so migrants bring what was found at the counts next to an island's own.
    /// Prices are not shared out, since that showed no gain.
    /// </summary>
    private int DrawCount(IslandState state, RandomStream random)
    {
        var ownStart = state.Seat.Place * _countChoices / state.Seat.Islands;
        var isWalking = state.Generation < _countChoices;
        var belowMost = isWalking ? (ownStart + state.Generation) % _countChoices : InShareOf(state.Seat, random);
        return problem.Counts.Max - belowMost;
    }

    /// <summary>Shares are mirrored at the ends of the range, so that every count gets the same effort.</summary>
    private int InShareOf(RingSeat seat, RandomStream random)
    {
        var place = (seat.Place + 0.5 + SharesOfCounts * random.Uniform(-0.5, 0.5)) / seat.Islands;
        var mirrored = 1 - Math.Abs(1 - Math.Abs(place));
        return Math.Min((int)(mirrored * _countChoices), _countChoices - 1);
    }

    /// <summary>
    /// Energy and cost are both nearly linear in the numbers of each type, so any price leads to one end of the front.
    /// The points between are reached by giving some turbines another type, and holding them to it.
    /// </summary>
    private Offspring Retyped(Offspring offspring, RandomStream random)
    {
        var turbines = random.Shuffled(offspring.Layout);
        var type = random.Pick(problem.Rules.Mix.ByFallingRating);
        var changed = (int)random.LogUniform(1, 1 + turbines.Length);
        var retyped = turbines.Take(changed).Select(turbine => problem.Rules.Project(turbine with { Type = type }));
        return offspring with { Layout = [.. retyped, .. turbines.Skip(changed)], KeepsTypes = true };
    }

    /// <summary>The best layout for the cost of energy lies at one weight, which random ones would seldom hit.</summary>
    private double? OwnWeight(DesignObjective tradeOff, Individual[] front, RandomStream random)
    {
        if (tradeOff is not CostObjective || front is not [var newest, ..])
            return null;
        double[] weights =
        [
            .. problem
                .Objectives.All.Select(one => one.MwhPerCapital(newest.Design(), newest.Score.EnergyMwh))
                .OfType<double>(),
        ];
        return weights.Length > 0 && random.Chance(OwnWeightShare) ? random.Pick(weights) : null;
    }

    private double DrawWeight(DesignObjective tradeOff, RandomStream random)
    {
        if (!random.Chance(PricedShare))
            return 0;
        var scale = problem.Scale;
        return scale.TurbineMwh
            / tradeOff.ChangeOver(scale.Diameter, scale)
            * random.LogUniform(LowestPrice, HighestPrice);
    }

    private sealed record Plan(Individual[] Front, Scalarisation Aim, int Count, int FullDuration) : IOffspringPlan
    {
        private const int Candidates = 4;

        public bool HasParents => Front.Length > 0;

        public int DrawLatticeDuration(RandomStream random) => FullDuration;

        /// <summary>
        /// The best for the aim, of the count give or take one. Nearby counts thus share what they found.
        /// </summary>
        public Mating SelectParents(RandomStream random)
        {
            Individual[] best = [.. Front.OrderBy(BlurredCountGap).ThenByDescending(Aim.MeritOf).Take(Candidates)];
            var localDuration = (int)random.LogUniform(1, 1 + FullDuration);
            return new(best[0].Layout, () => random.Pick(best).Layout, Count, localDuration, FullDuration);

            int BlurredCountGap(Individual member) => Math.Abs(member.Layout.Count - Count + random.Below(3) - 1);
        }
    }
}
