using WindIslands.Farm.Layouts;
using WindIslands.Search.Algorithms.Memetic;
using WindIslands.Search.Constraints;
using WindIslands.Search.Operators;
using WindIslands.Search.Populations;
using WindIslands.Search.Problems;
using WindIslands.Search.Randomness;
using WindIslands.Tests;

namespace WindIslands.Search.Tests;

public class OperatorTests
{
    private const int Draws = 40_000;

    private readonly RandomStream _random = new(11);

    [Fact]
    public void The_stream_is_SplitMix64() => Assert.Equal(0xE220A8397B1DCDAF, new RandomStream(0).NextBits());

    [Fact]
    public void A_tournament_picks_each_rank_as_order_statistics_say() =>
        AssertDistribution(
            [.. Enumerable.Range(0, 6).Select(i => Math.Pow(1 - i / 6.0, 4) - Math.Pow(1 - (i + 1) / 6.0, 4))],
            () => Selection.Tournament(6, 4, _random)
        );

    [Fact]
    public void A_roulette_wheel_with_rank_scaling_picks_by_the_inverse_root_of_rank() =>
        AssertDistribution([1, 1 / Math.Sqrt(2), 1 / Math.Sqrt(3), 0.5], () =>
            Selection.RouletteWheel(Selection.RankScaling(4), 1, _random)[0]
        );

    [Fact]
    public void Stochastic_uniform_picks_each_its_expected_number_of_times_rounded()
    {
        double[] expected = [4.3, 2.5, 0, 2.9, 0.3];
        for (var round = 0; round < 200; round++)
        {
            var picks = Selection.StochasticUniform(expected, 10, _random);
            Assert.All(expected.Index(), one =>
                Assert.InRange(picks.Count(pick => pick == one.Index), Math.Floor(one.Item), Math.Ceiling(one.Item))
            );
        }
        AssertDistribution(expected, () => Selection.StochasticUniform(expected, 3, _random)[0]);
    }

    [Fact]
    public void Single_point_crossover_cuts_evenly_between_genes() => AssertDistribution([0, 1, 1, 1, 1], () =>
        {
            var (first, second) = Crossover.SinglePoint([1, 1, 1, 1, 1], [0, 0, 0, 0, 0], _random);
            Assert.Equal(first.Select(gene => 1 - gene), second);
            return Array.IndexOf(first, 0);
        });

    [Fact]
    public void Scattered_crossover_gives_every_mix_equally() =>
        AssertDistribution([1, 1, 1, 1, 1, 1, 1, 1], () => Crossover.Scattered([1, 2, 4], [0, 0, 0], _random).Sum());

    [Fact]
    public void Bit_flip_reaches_every_gene_equally_and_always_changes_one()
    {
        var mutants = Enumerable.Range(0, Draws).Select(_ => Mutation.BitFlip(new bool[5], _random)).ToArray();

        Assert.All(mutants, mutant => Assert.Contains(true, mutant));
        Assert.All(Enumerable.Range(0, 5), gene =>
            Assert.Equal(1 - 0.8 * 0.8, mutants.Average(mutant => mutant[gene] ? 1.0 : 0), 0.01)
        );
    }

    [Fact]
    public void Gaussian_mutation_is_normal_in_the_last_gene_too() =>
        AssertDistribution([0.02275, 0.13591, 0.34134, 0.34134, 0.13591, 0.02275], () =>
            (int)Math.Clamp((Mutation.Gaussian([0, 10], 3, _random)[1] - 10) / 3 + 3, 0, 5)
        );

    [Fact]
    public void Self_adaptive_mutation_is_log_normal_with_the_papers_rates_and_keeps_its_limits()
    {
        // Four turbines: τ′² + τ² = 1/(4N) + 1/(2·√(2N)).
        double[] ones = [1, 1, 1, 1, 1, 1, 1, 1];
        var mutants = Enumerable
            .Range(0, Draws)
            .Select(_ => Mutation.SelfAdaptive(ones, ones, (0, 1e9), _random))
            .ToArray();

        Assert.Equal(
            1.0 / 16 + 1 / (2 * Math.Sqrt(8)),
            mutants.Average(mutant => Math.Pow(Math.Log(mutant.Deviations[^1]), 2)),
            0.01
        );
        Assert.Equal(1, mutants.Average(mutant => Math.Pow((mutant.Genes[^1] - 1) / mutant.Deviations[^1], 2)), 0.03);
        Assert.All(Mutation.SelfAdaptive(ones, ones, (0.99, 1.01), _random).Deviations, sigma =>
            Assert.InRange(sigma, 0.99, 1.01)
        );
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.75)]
    [InlineData(0.5)]
    public void The_logistic_map_follows_the_arcsine_law_even_from_a_fixed_point(double start)
    {
        var map = new LogisticMap(start, _random);
        var draws = Enumerable.Range(0, Draws).Select(_ => map.Below(4)).ToArray();

        Assert.All(new[] { 1 / 3.0, 1 / 6.0, 1 / 6.0, 1 / 3.0 }.Index(), cell =>
            Assert.Equal(cell.Item, draws.Count(draw => draw == cell.Index) / (double)Draws, 0.015)
        );
    }

    [Fact]
    public void Every_turbine_the_last_included_can_be_moved_by_crossover_and_by_ruin()
    {
        var (mother, father) = (Farms.Scatter(new(1), 12, 3000), Farms.Scatter(new(2), 12, 3000));
        IEnumerable<Turbine> Lost(Func<Layout> child) =>
            Enumerable.Range(0, 300).SelectMany(_ => mother.Except(child()));

        Assert.Empty(mother.Except(Lost(() => Crossover.Regional(mother, father, _random))));
        Assert.Empty(mother.Except(Lost(() => Mutation.Ruin(mother, Disc.Holding(3, mother, _random), _random))));
    }

    [Fact]
    public void Every_turbine_the_last_included_can_be_moved_by_annealing()
    {
        var problem = new Problem(Runs.Small(), needsCells: false);
        var workspace = new Workspace(problem);
        workspace.Scorer.Reset(problem.Packing);

        new Annealer(problem, problem.Rules, new(problem.Counts, []), workspace.Moving, _random, 50).Run(
            5000,
            100,
            100,
            Disc.Everywhere
        );

        Assert.Empty(workspace.Scorer.ToLayout().Intersect(problem.Packing));
        Assert.True(problem.Constraints.Allow(workspace.Scorer.ToLayout(), Scope.Layout, toleranceMetres: 0));
    }

    [Fact]
    public void Every_turbine_the_last_included_can_be_moved_by_the_swap_mutation()
    {
        var study = Runs.Small("aga");
        var mutantsOnly = study.Search.Algorithm.With("population", 400).With("aliens", 0).With("relocated", 0);
        study = study with { Search = study.Search with { Algorithm = mutantsOnly } };
        var populations = new List<Individual[]>();

        Runs.Archive(study, 2, watch: islands => populations.Add(islands[0].Population));

        var best = populations[0][0].Layout;
        var swapped = populations[1]
            .Select(child => best.Except(child.Layout).ToArray())
            .Where(lost => lost.Length == 1);
        Assert.Empty(best.Except(swapped.Select(lost => lost[0])));
    }

    [Fact]
    public void Operators_are_drawn_by_weight_among_those_that_apply()
    {
        var inner = new WeightedOperators<int, int>((1, new Constant(1)), (3, new Constant(2)));
        var outer = new WeightedOperators<int, int>((2, new Constant(0)), (4, inner), (2, new Constant(3)));

        AssertDistribution([2, 1, 3, 2], () => outer.Apply(3, _random));
        AssertDistribution([2, 4, 0, 0], () => outer.Apply(1, _random));
    }

    /// <summary>Each outcome's count must lie within four standard deviations of its expectation.</summary>
    private static void AssertDistribution(double[] weights, Func<int> draw)
    {
        var counts = new int[weights.Length];
        for (var i = 0; i < Draws; i++)
            counts[draw()]++;
        foreach (var (count, share) in counts.Zip(weights.Select(weight => weight / weights.Sum())))
            Assert.Equal(Draws * share, count, 4 * Math.Sqrt(Draws * share * (1 - share)));
    }

    /// <summary>Gives its value, and applies to any input that is no smaller.</summary>
    private sealed class Constant(int value) : IOperator<int, int>
    {
        public bool AppliesTo(int input) => input >= value;

        public int Apply(int input, RandomStream random) => value;
    }
}
